#include <algorithm>

#include "deck/deck.hpp"
#include "simulation/run/driver.hpp"

namespace starstate {
namespace {

// MPI cannot be started twice, so if it is ours to start it must outlive every run.
void start_mpi_once() {
  int started = 0;
  check_mpi(MPI_Initialized(&started), "MPI_Initialized");
  if (started == 0) {
    static const ParallelSession until_exit;
  }
}

}  // namespace

RunResult run_deck(const std::filesystem::path& deck, RunOptions options) {
  start_mpi_once();
  const ParallelSession session;
  const Communicator ranks;
  const Deck read = read_deck(deck, options.overrides, ranks);
  if (ranks.is_root() && options.on_warning) {
    for (const std::string& warning : read.warnings) options.on_warning(warning);
    // The reader finds most empty regions before the run does, and knows their lines.
    options.on_warning = [&read, warn = options.on_warning](const std::string& text) {
      const auto says_it = [&](const std::string& said) { return said.find(text) != said.npos; };
      if (std::ranges::none_of(read.warnings, says_it)) warn(text);
    };
  }
  if (options.output.empty()) {
    options.output = deck.stem();
    if (!deck.has_extension()) options.output += "_output";  // The deck itself has the name.
  }
  return run(read.problem, options, ranks);
}

}  // namespace starstate
