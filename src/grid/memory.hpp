// Memory for the arrays that the kernels stream through.
#pragma once

#include <cstddef>

namespace starstate {

/// Starts on a cache line. A large array gets huge pages where the system offers them.
void* allocate_array(std::size_t bytes);
void free_array(void* array, std::size_t bytes) noexcept;

template <class T>
struct ArrayAllocator {
  using value_type = T;

  ArrayAllocator() = default;
  template <class U>
  explicit ArrayAllocator(const ArrayAllocator<U>& /*other*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(allocate_array(count * sizeof(T))); }
  void deallocate(T* array, std::size_t count) noexcept { free_array(array, count * sizeof(T)); }
  bool operator==(const ArrayAllocator&) const = default;
};

}  // namespace starstate
