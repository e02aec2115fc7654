// Bounds on input, far above real use, that keep a slip from exhausting the machine.
#pragma once

#include <cstddef>

namespace starstate::deck {

inline constexpr std::size_t kMaxDeckMebibytes = 1;
inline constexpr std::size_t kMaxNesting = 32;
/// With its aliases expanded, a deck holds at most this many values.
inline constexpr std::size_t kMaxValues = 250'000;
/// Of one key or value.
inline constexpr std::size_t kMaxTextBytes = 1024;
/// Even when escaped, a name fits in a file name.
inline constexpr std::size_t kMaxNameBytes = 64;
inline constexpr std::size_t kMaxMistakesShown = 100;
inline constexpr int kMaxWarningsOfAKind = 5;
/// Every rank keeps the faces of whole axes.
inline constexpr double kMaxAxisCells = 1e7;
inline constexpr double kMaxLinePoints = 1e6;
inline constexpr double kMaxRegions = 20'000;
/// And as many tracers, and lines.
inline constexpr double kMaxProbes = 10'000;
/// Products of a few values must not overflow.
inline constexpr double kMaxMagnitude = 1e100;

}  // namespace starstate::deck
