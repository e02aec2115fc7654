#include "grid/memory.hpp"

#include <sys/mman.h>

#include <new>

namespace starstate {
namespace {

constexpr std::align_val_t kCacheLine{64};
constexpr std::size_t kHugePage = std::size_t{2} << 20;

}  // namespace

// A large array is mapped for itself, since the heap would keep its memory once it is freed.
void* allocate_array(std::size_t bytes) {
  if (bytes < kHugePage) return ::operator new(bytes, kCacheLine);
  void* array = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (array == MAP_FAILED) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  // Only advice: where it is refused, the pages are ordinary ones.
  static_cast<void>(madvise(array, bytes, MADV_HUGEPAGE));
#endif
  return array;
}

// It can fail only for a range that was never mapped.
void free_array(void* array, std::size_t bytes) noexcept {
  if (bytes < kHugePage) return ::operator delete(array, kCacheLine);
  static_cast<void>(munmap(array, bytes));
}

}  // namespace starstate
