// The engineer's numbers of a run: each probe's first pulse, and each bubble's first cycle.
#pragma once

#include <string>
#include <vector>

#include "output/oscillation.hpp"
#include "output/pulse.hpp"
#include "simulation/problem.hpp"

namespace starstate {

/// Only the first rank's are fed.
class Gauges {
 public:
  /// Goes on from what saved() gave, for the probes and the bubbles that are still the same.
  Gauges(const Problem& problem, const std::string& saved);

  PulseMeter& probe(std::size_t number) { return probes_[number]; }
  CycleMeter& bubble(std::size_t number) { return bubbles_[number]; }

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
  std::vector<CycleMeter> bubbles_;
};

}  // namespace starstate
