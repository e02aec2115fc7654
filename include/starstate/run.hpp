// Running a deck from a program of your own, as `starstate run` does.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "starstate/errors.hpp"

namespace starstate {

/// What to do with the results that are already in the output folder.
enum class EarlierResults {
  kSetAside,   ///< Move them into a subfolder.
  kOverwrite,  ///< Delete them.
  kContinue,   ///< Restart from their checkpoint.
};

struct Progress {
  double time = 0;
  double end_time = 0;
  std::int64_t step = 0;
  double dt = 0;
  double fraction = 0;  ///< Of the way to the end time or the last step, whichever is nearer.
  std::int64_t cells = 0;
};

/// The callbacks are called on the first rank only, and must not throw. Any may be empty.
struct RunOptions {
  /// Empty: a folder named after the deck, in the current directory.
  std::filesystem::path output;
  std::vector<std::string> overrides;  ///< Each "key.path=value".
  EarlierResults earlier_results = EarlierResults::kSetAside;
  /// For the run's duration, SIGUSR1 writes a checkpoint, and SIGUSR2, SIGTERM and SIGINT write
  /// one and stop.
  bool handle_signals = false;

  std::function<void(const std::string&)> on_message;
  std::function<void(const std::string&)> on_warning;
  /// At the start, about ten times a second, and at the end.
  std::function<void(const Progress&)> on_progress;
};

enum class Ending { kEndTime, kMaxSteps, kSignal, kWallClock };

struct RunResult {
  Ending ending = Ending::kEndTime;
  double time = 0;
  std::int64_t steps = 0;
  std::filesystem::path output;
};

/// Collective over MPI_COMM_WORLD. Starts MPI if the caller has not, and then leaves it running
/// until the program exits. Throws InputError or RunError on every rank. Any other exception is
/// known to its own rank alone, which should call MPI_Abort.
RunResult run_deck(const std::filesystem::path& deck, RunOptions options = {});

}  // namespace starstate
