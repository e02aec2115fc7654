#include "grid/memory.hpp"

#include <sys/mman.h>

#include <new>

namespace starstate {
namespace {

constexpr std::size_t kCacheLine = 64;
constexpr std::size_t kHugePage = std::size_t{2} << 20;

std::align_val_t alignment_for(std::size_t bytes) {
  return std::align_val_t{bytes < kHugePage ? kCacheLine : kHugePage};
}

}  // namespace

void* allocate_array(std::size_t bytes) {
  void* array = ::operator new(bytes, alignment_for(bytes));
#ifdef MADV_HUGEPAGE
  // Only advice: where it is refused, the pages are ordinary ones.
  if (bytes >= kHugePage)
    static_cast<void>(madvise(array, bytes / kHugePage * kHugePage, MADV_HUGEPAGE));
#endif
  return array;
}

void free_array(void* array, std::size_t bytes) noexcept {
  ::operator delete(array, alignment_for(bytes));
}

}  // namespace starstate
