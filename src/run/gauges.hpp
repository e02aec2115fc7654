// The engineer's numbers of a run: each probe's pulses, and each bubble's cycles.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "output/oscillation.hpp"
#include "output/pulse.hpp"
#include "simulation/problem.hpp"

namespace starstate {

/// The first body that lay over a probe, and when.
struct Cover {
  std::string body;  ///< Empty if none has.
  double time = 0;
};

/// Only the first rank's are fed.
class Gauges {
 public:
  /// Goes on from what saved() gave, for the probes and the bubbles that are still the same.
  Gauges(const Problem& problem, const std::string& saved);

  /// A probe that a body covers has no overpressure. Returns a warning the first time.
  std::optional<std::string> add_pressure(std::size_t probe, const TimeSample& pressure,
                                          const BodyOptions* cover);
  BubbleMeter& bubble(std::size_t number) { return bubbles_[number]; }

  /// As JSON, for a checkpoint.
  std::string saved() const;
  /// The keys `probes` and `bubbles` of summary.json.
  std::string summary() const;
  /// A line for each, up to a screenful.
  std::vector<std::string> describe() const;

 private:
  const std::string& name_of_bubble(std::size_t number) const;

  const Problem& problem_;
  double noise_;
  std::vector<PulseMeter> probes_;
  std::vector<Cover> covers_;  ///< By probe.
  std::vector<BubbleMeter> bubbles_;
};

}  // namespace starstate
