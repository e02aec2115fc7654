// A checksum to which the ranks contribute in any order: the exclusive or, over the values, of a
// hash of each value's bits and its place. It is part of the checkpoint format.
#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <type_traits>
#include <vector>

#include "grid/grid.hpp"

namespace starstate {

/// The output function of SplitMix64 (Steele, Lea and Flood 2014). It is one to one, so no change
/// to a single value goes unseen.
inline std::uint64_t mix_bits(std::uint64_t x) {
  x = (x ^ (x >> 30U)) * 0xbf58476d1ce4e5b9U;
  x = (x ^ (x >> 27U)) * 0x94d049bb133111ebU;
  return x ^ (x >> 31U);
}

/// Of values that lie one after another, from the place `first`.
template <class T>
std::uint64_t checksum(std::span<const T> values, std::uint64_t first = 0) {
  std::uint64_t sum = 0;
  for (const T value : values) {
    const std::uint64_t salt = mix_bits(++first);
    if constexpr (std::is_same_v<T, double>) {
      sum ^= mix_bits(salt ^ std::bit_cast<std::uint64_t>(value));
    } else {
      sum ^= mix_bits(salt ^ static_cast<std::uint8_t>(value));
    }
  }
  return sum;
}

/// Collective. Of a whole field, from each rank's owned cells in storage order.
template <class T>
std::uint64_t field_checksum(const Grid& grid, const std::vector<T>& block) {
  const Axis& x = grid.axis(0);
  const Axis& y = grid.axis(1);
  const Axis& z = grid.axis(2);
  std::uint64_t sum = 0;
  std::span<const T> rest(block);
  for (std::int64_t k = z.first; k < z.first + z.cells; ++k) {
    for (std::int64_t j = y.first; j < y.first + y.cells; ++j) {
      sum ^= checksum(rest.first(x.cells), (k * y.global_cells() + j) * x.global_cells() + x.first);
      rest = rest.subspan(x.cells);
    }
  }
  check_mpi(MPI_Allreduce(MPI_IN_PLACE, &sum, 1, MPI_UINT64_T, MPI_BXOR, grid.ranks().handle()),
            "MPI_Allreduce");
  return sum;
}

}  // namespace starstate
