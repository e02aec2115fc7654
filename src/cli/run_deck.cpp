#include <algorithm>

#include "cli/continued_deck.hpp"
#include "cli/review.hpp"
#include "deck/deck.hpp"
#include "deck/warning_cap.hpp"
#include "run/driver.hpp"
#include "run/earlier_deck.hpp"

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

Deck prepare(const std::filesystem::path& file, const RunOptions& options,
             const Communicator& ranks) {
  Deck deck = read_deck(file, options.overrides, ranks);
  record_checksums(deck.problem, ranks);
  if (options.earlier_results == EarlierResults::kContinue)
    deck = continued_deck(std::move(deck), options, ranks);
  const std::string source = review(deck, file, ranks);
  if (!source.empty() && options.on_message) options.on_message("Wave source: " + source + '.');
  return deck;
}

}  // namespace

RunResult run_deck(const std::filesystem::path& deck, RunOptions options) {
  start_mpi_once();
  const ParallelSession session;
  const Communicator ranks;
  if (options.output.empty()) {
    options.output = deck.stem();
    if (!deck.has_extension()) options.output += "_output";  // The deck itself has the name.
  }
  const Deck read = prepare(deck, options, ranks);
  const std::vector<std::string> shown = deck::capped(read.warnings);
  if (!ranks.is_root() || !options.on_warning) return run(read.problem, options, ranks, shown);

  const auto warn = options.on_warning;
  std::ranges::for_each(shown, warn);
  deck::WarningCap cap;
  options.on_warning = [&](const std::string& text) {
    // The reader finds most empty regions before the run does, and knows their lines.
    const auto says_it = [&](const std::string& said) { return said.find(text) != said.npos; };
    if (std::ranges::none_of(read.warnings, says_it) && cap.admits(text)) warn(text);
  };
  RunResult result = run(read.problem, options, ranks, shown);
  std::ranges::for_each(cap.take_omissions(), warn);
  return result;
}

}  // namespace starstate
