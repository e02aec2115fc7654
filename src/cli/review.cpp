#include "cli/review.hpp"

#include "simulation/run/seed.hpp"
#include "simulation/run/seed_survey.hpp"
#include "simulation/wave_source.hpp"

namespace starstate {

std::string review(Deck& deck, const std::filesystem::path& /*file*/) {
  Problem& problem = deck.problem;
  check_seed(problem.initial, problem.mesh);
  const WaveSource source = find_wave_source(problem, survey_seed(problem));
  problem.boundaries.wave_source = source.point;
  return has_far_field(problem) && waves_spread(problem.mesh) ? describe(source, problem.mesh) : "";
}

std::string review(Deck& deck, const std::filesystem::path& file, const Communicator& ranks) {
  std::string account;
  ranks.together([&] {
    if (ranks.is_root()) account = review(deck, file);
  });
  std::optional<Vec3>& source = deck.problem.boundaries.wave_source;
  if (!ranks.any(ranks.is_root() && source)) return account;
  if (!ranks.is_root()) source = Vec3{};
  ranks.sum(*source);  // Exact, since the other ranks add zeros.
  return account;
}

}  // namespace starstate
