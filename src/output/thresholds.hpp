// The numbers that decide what counts as a pulse at a probe, and as a cycle of a bubble.
#pragma once

namespace starstate {

/// A pulse below this part of the probe's highest is a precursor or noise, and is left out.
inline constexpr double kLeastPulse = 0.05;

/// A summary lists about this many pulses of a probe, and cycles of a bubble, at most.
inline constexpr unsigned kMostListed = 100;

/// A pulse arrives at this part of its peak: the middle of a captured shock is where the true one
/// is.
inline constexpr double kArrivalLevel = 0.5;

/// A pulse's rise is noted each time that it has grown by this factor, which bounds the memory.
inline constexpr double kRiseStep = 1.01;

/// An overpressure below this part of the largest initial rho c^2 is round-off.
inline constexpr double kPressureNoise = 1e-12;

/// A bubble has begun to grow once its radius is up by this part.
inline constexpr double kFirstGrowth = 1e-4;

/// A bubble that has shrunk by less than this part of its largest radius has not collapsed.
inline constexpr double kLeastSwing = 0.01;

/// A minimum of the radius counts once the bubble has regained this part of what it lost.
inline constexpr double kLeastRebound = 0.05;

}  // namespace starstate
