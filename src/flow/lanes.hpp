// A block of as many cells along x as a SIMD vector has lanes: its values in memory, and sets of
// its cells. Whatever is computed for a lane must not depend on which block it falls in, since that
// differs with the ranks.
#pragma once

#include <array>
#include <bit>
#include <cstring>
#include <utility>

#include "flow/simd.hpp"

namespace starstate {

/// One bit for each lane.
using LaneSet = unsigned;
inline constexpr LaneSet kAllLanes = (1U << unsigned{kLanes}) - 1;

constexpr LaneSet lane_bit(int lane) { return 1U << static_cast<unsigned>(lane); }
constexpr bool has_lane(LaneSet lanes, int lane) { return (lanes & lane_bit(lane)) != 0; }

/// The lanes from `begin` up to `end`, which may lie outside the block.
inline LaneSet lanes_between(int begin, int end) {
  const auto below = [](int lane) { return lane_bit(std::clamp(lane, 0, kLanes)) - 1; };
  return below(end) & ~below(begin);
}

#if defined(__AVX512F__)
inline PackMask mask_of(LaneSet lanes) {
  return std::bit_cast<PackMask>(static_cast<std::uint8_t>(lanes));
}
inline LaneSet lanes_of(PackMask mask) { return std::bit_cast<std::uint8_t>(mask); }
#elif defined(__SSE2__)
inline PackMask mask_of(LaneSet lanes) {
  static constexpr auto kMasks = [] {
    std::array<std::array<std::int64_t, kLanes>, kAllLanes + 1> masks{};
    for (LaneSet set = 0; set <= kAllLanes; ++set) {
      for (int lane = 0; lane < kLanes; ++lane) masks[set][lane] = has_lane(set, lane) ? -1 : 0;
    }
    return masks;
  }();
  return std::bit_cast<PackMask>(kMasks[lanes & kAllLanes]);
}
inline LaneSet lanes_of(PackMask mask) {
#if defined(__AVX__)
  return _mm256_movemask_pd(std::bit_cast<__m256d>(mask));
#else
  return _mm_movemask_pd(std::bit_cast<__m128d>(mask));
#endif
}
#else
inline PackMask mask_of(LaneSet lanes) {
  return Pack([lanes](auto lane) { return has_lane(lanes, lane) ? 1.0 : 0.0; }) != 0;
}
inline LaneSet lanes_of(PackMask mask) {
  LaneSet lanes = 0;
  for (int lane = 0; lane < kLanes; ++lane) lanes |= mask[lane] ? lane_bit(lane) : 0;
  return lanes;
}
#endif

inline Pack select(LaneSet lanes, Pack yes, Pack no) { return select(mask_of(lanes), yes, no); }
inline Pack select(LaneSet lanes, double yes, double no) { return select(lanes, Pack(yes), no); }

/// A byte for each lane, in one word.
inline std::uint64_t word_of(const std::uint8_t* bytes) {
  static_assert(std::endian::native == std::endian::little);
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, kLanes);
  return word;
}

inline constexpr std::uint64_t kEveryByte = 0x0101010101010101U;

/// The lanes whose byte has the bit of that number. The product gathers those in its top byte.
inline LaneSet lanes_with_bit(std::uint64_t word, unsigned bit) {
  return ((word >> bit & kEveryByte) * 0x0102040810204080U) >> 56U & kAllLanes;
}

/// Adding 127 to the low bits of a byte carries into its top bit, unless they are all zero.
inline LaneSet zero_lanes(std::uint64_t word) {
  constexpr std::uint64_t kLowBits = 0x7fU * kEveryByte;
  return lanes_with_bit(~(((word & kLowBits) + kLowBits) | word), 7);
}

/// The lanes whose byte has the value.
inline LaneSet lanes_with(const std::uint8_t* bytes, int value) {
  return zero_lanes(word_of(bytes) ^ kEveryByte * static_cast<std::uint64_t>(value));
}

inline LaneSet lanes_alike(const std::uint8_t* one, const std::uint8_t* other) {
  return zero_lanes(word_of(one) ^ word_of(other));
}

template <class Visit>
void for_each_lane(LaneSet lanes, Visit&& visit) {
  for (; lanes != 0; lanes &= lanes - 1) visit(std::countr_zero(lanes));
}

/// Calls visit(value, lanes) for each value that the bytes have in those lanes.
template <class Visit>
void for_each_value(const std::uint8_t* bytes, LaneSet lanes, Visit&& visit) {
  while (lanes != 0) {
    const int value = bytes[std::countr_zero(lanes)];
    const LaneSet alike = lanes_with(bytes, value) & lanes;
    visit(value, alike);
    lanes &= ~alike;
  }
}

/// A vector in memory, whose lanes can also be read and written one by one.
struct alignas(sizeof(Pack)) Lanes : std::array<double, kLanes> {
  Pack operator*() const { return load(data()); }
  Lanes& operator=(Pack value) {
    store(data(), value);
    return *this;
  }
  Lanes& operator+=(Pack more) { return *this = **this + more; }
  void set(LaneSet lanes, Pack value) { *this = select(lanes, value, **this); }
};

/// The lanes of two blocks in a row, from lane `kFirst` of the lower one on.
template <int kFirst>
Pack spliced(Pack lower, Pack upper) {
  using Native [[gnu::vector_size(sizeof(Pack))]] = double;
  const auto pick = [&]<int... kLane>(std::integer_sequence<int, kLane...>) {
    const auto low = std::bit_cast<Native>(lower);
    const auto high = std::bit_cast<Native>(upper);
#if __has_builtin(__builtin_shufflevector)
    return std::bit_cast<Pack>(__builtin_shufflevector(low, high, (kFirst + kLane)...));
#else
    return std::bit_cast<Pack>(
        __builtin_shuffle(low, high, Elementary<Pack>::Bits{(kFirst + kLane)...}));
#endif
  };
  return pick(std::make_integer_sequence<int, kLanes>{});
}

/// For each cell of a block, the value of its neighbour below (0) or above (1) along an axis.
/// `beside` has the values of the next block that way.
inline Pack across(int axis, int side, Pack own, Pack beside) {
  if (axis > 0) return beside;
  return side == 0 ? spliced<kLanes - 1>(beside, own) : spliced<1>(own, beside);
}
inline LaneSet across(int axis, int side, LaneSet own, LaneSet beside) {
  constexpr unsigned kLast = kLanes - 1;
  if (axis > 0) return beside;
  return (side == 0 ? own << 1U | beside >> kLast : own >> 1U | beside << kLast) & kAllLanes;
}

}  // namespace starstate
