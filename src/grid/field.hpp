// One value for each cell of a rank's block, ghosts included.
#pragma once

#include <algorithm>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "grid/memory.hpp"

namespace starstate {

/// A cell's place in every field of its rank. Neighbours lie Grid::stride(axis) apart.
using Index = std::ptrdiff_t;

/// Layers of ghost cells along each axis in use, corners included. The flux through a block's
/// last face may need the star state one face beyond, which is extrapolated from three cells.
inline constexpr int kGhosts = 4;

/// Rows start on a multiple of this many cells, which is a whole number of SIMD vectors.
inline constexpr int kRowAlignment = 8;

/// Asks for what lies `ahead` of a value, which need not exist. The processor does not foresee the
/// short stretches of many arrays that the kernels read.
template <class T>
[[gnu::always_inline]] inline void prefetch(const T* value, Index ahead = 0) {
  constexpr std::size_t kCacheLine = 64;
  const std::intptr_t start = reinterpret_cast<std::intptr_t>(value) + ahead * Index{sizeof(T)};
  for (std::size_t offset = 0; offset < sizeof(T); offset += kCacheLine) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): a pointer may not leave its array.
    __builtin_prefetch(reinterpret_cast<const void*>(start + offset));
  }
}

template <class T>
using AlignedVector = std::vector<T, ArrayAllocator<T>>;

template <class T>
class Field {
 public:
  Field() = default;

  /// Fields that are streamed together should differ in `stagger`, or they share cache sets.
  Field(Index size, T value, int stagger = 0)
      : offset_(Index{stagger} * 5 * kRowAlignment), values_(size + offset_, value) {}

  T& operator[](Index cell) { return values_[offset_ + cell]; }
  const T& operator[](Index cell) const { return values_[offset_ + cell]; }
  T* data() { return values_.data() + offset_; }
  const T* data() const { return values_.data() + offset_; }
  bool empty() const { return values_.empty(); }
  void fill(T value) { std::fill(values_.begin(), values_.end(), value); }

 private:
  Index offset_ = 0;
  AlignedVector<T> values_;
};

using RealField = Field<double>;
using ByteField = Field<std::uint8_t>;

}  // namespace starstate
