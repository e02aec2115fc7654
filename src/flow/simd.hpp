// The few operations that the kernels need, for a number and for a SIMD vector alike. Every lane
// gets the same arithmetic, so a result does not depend on where in a row its cell lies.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>

// GCC 12 takes the undefined vectors in its own AVX-512 intrinsics for mistakes.
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wuninitialized"
#endif
#include <experimental/simd>
#pragma GCC diagnostic pop

#include "grid/field.hpp"
#include "starstate/eos/model.hpp"

namespace starstate {

using Pack = std::experimental::native_simd<double>;
using PackMask = Pack::mask_type;
inline constexpr int kLanes = Pack::size();
static_assert(kRowAlignment % kLanes == 0);

inline Pack load(const double* from) { return {from, std::experimental::element_aligned}; }
inline void store(double* to, Pack value) { value.copy_to(to, std::experimental::element_aligned); }
/// Before AVX-512 a masked store costs as much as twenty plain ones. So the other lanes are read
/// and written back, and must exist.
inline void store(double* to, Pack value, PackMask lanes) {
#if defined(__AVX512F__)
  where(lanes, value).copy_to(to, std::experimental::element_aligned);
#else
  where(!lanes, value) = load(to);
  store(to, value);
#endif
}

/// The first `count` lanes.
inline PackMask first_lanes(int count) {
  return Pack([](auto lane) { return static_cast<double>(lane); }) < static_cast<double>(count);
}

inline double select(bool condition, double yes, double no) { return condition ? yes : no; }
inline Pack select(PackMask condition, Pack yes, Pack no) {
  where(condition, no) = yes;
  return no;
}

inline bool any_of(bool condition) { return condition; }

inline double smaller(double a, double b) { return a < b ? a : b; }
inline double larger(double a, double b) { return a > b ? a : b; }
// GCC will not inline the library's min and max, which then cost a kernel a call apiece. These
// instructions have exactly the meaning of the scalar forms.
#if defined(__AVX512F__)
inline Pack smaller(Pack a, Pack b) {
  return Pack(_mm512_min_pd(static_cast<__m512d>(a), static_cast<__m512d>(b)));
}
inline Pack larger(Pack a, Pack b) {
  return Pack(_mm512_max_pd(static_cast<__m512d>(a), static_cast<__m512d>(b)));
}
#elif defined(__AVX__)
inline Pack smaller(Pack a, Pack b) {
  return Pack(_mm256_min_pd(static_cast<__m256d>(a), static_cast<__m256d>(b)));
}
inline Pack larger(Pack a, Pack b) {
  return Pack(_mm256_max_pd(static_cast<__m256d>(a), static_cast<__m256d>(b)));
}
#elif defined(__SSE2__)
inline Pack smaller(Pack a, Pack b) {
  return Pack(_mm_min_pd(static_cast<__m128d>(a), static_cast<__m128d>(b)));
}
inline Pack larger(Pack a, Pack b) {
  return Pack(_mm_max_pd(static_cast<__m128d>(a), static_cast<__m128d>(b)));
}
#else
inline Pack smaller(Pack a, Pack b) { return select(a < b, a, b); }
inline Pack larger(Pack a, Pack b) { return select(a > b, a, b); }
#endif

template <>
struct Elementary<Pack> {
  /// The compiler's own vector, since the library has no public cast of a vector's bits.
  using Bits [[gnu::vector_size(sizeof(Pack))]] = std::uint64_t;

  static bool any(PackMask condition) { return any_of(condition); }
  static Pack larger(Pack a, Pack b) { return starstate::larger(a, b); }
  static Pack select(PackMask condition, Pack yes, Pack no) {
    return starstate::select(condition, yes, no);
  }

  /// The library's exp calls the scalar one lane by lane. This one is within 2 ulp.
  static Pack exp(Pack x) {
    // Adding this rounds to an integer n, and leaves n + 1023 in the lowest bits.
    constexpr double kRounder = 0x1.8p52 + 1023;
    constexpr double kLn2High = 0x1.62e42feep-1;
    constexpr double kLn2Low = 0x1.a39ef35793c76p-33;
    x = smaller(larger(x, -700.0), 700.0);
    const Pack shifted = x * 0x1.71547652b82fep0 + kRounder;
    const Pack n = shifted - kRounder;
    const Pack r = (x - n * kLn2High) - n * kLn2Low;
    // Taylor's series to r^13, by Estrin's scheme.
    const Pack r2 = r * r;
    const Pack r4 = r2 * r2;
    const Pack low = (1. / 2 + r * (1. / 6)) + r2 * (1. / 24 + r * (1. / 120));
    const Pack middle = (1. / 720 + r * (1. / 5040)) + r2 * (1. / 40320 + r * (1. / 362880));
    const Pack high =
        (1. / 3628800 + r * (1. / 39916800)) + r2 * (1. / 479001600 + r * (1. / 6227020800));
    const Pack series = 1 + (r + r2 * (low + r4 * (middle + r4 * high)));
    return series * std::bit_cast<Pack>(std::bit_cast<Bits>(shifted) << 52);
  }

  /// Of a positive number, to about 1e-14.
  static Pack log(Pack x) {
    // x = 2^n m, with m between sqrt(1/2) and sqrt(2).
    const Bits biased = std::bit_cast<Bits>(x * std::numbers::sqrt2) >> 52;
    const Pack n =
        std::bit_cast<Pack>(biased | std::bit_cast<Bits>(Pack(0x1p52))) - (0x1p52 + 1023);
    const Pack power = std::bit_cast<Pack>(biased << 52);
    // log m = 2 atanh r.
    const Pack r = (x - power) / (x + power);
    const Pack r2 = r * r;
    Pack series = 1. / 15;
    for (int k = 13; k > 0; k -= 2) series = series * r2 + 1. / k;
    return n * std::numbers::ln2 + 2 * r * series;
  }
};

}  // namespace starstate
