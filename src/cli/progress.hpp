// How far a run has got: a bar on a terminal, or occasional plain lines in a log.
#pragma once

#include <chrono>
#include <deque>
#include <optional>
#include <string>

#include "starstate/run.hpp"

namespace starstate::cli {

enum class ProgressStyle { kBar, kLines, kNone };

/// A bar if the user's own standard output is a terminal, even from behind mpirun.
ProgressStyle suitable_progress_style();

/// Writes to standard output, and carries on if that is closed or full.
class ProgressDisplay {
 public:
  explicit ProgressDisplay(ProgressStyle style) : style_(style) {}
  ProgressDisplay(const ProgressDisplay&) = delete;
  ProgressDisplay& operator=(const ProgressDisplay&) = delete;
  ~ProgressDisplay() { erase_bar(); }

  void show(const Progress& progress);
  void say(const std::string& message);
  /// Leaves the line free for other text.
  void erase_bar();

 private:
  using Clock = std::chrono::steady_clock;
  struct Mark {
    double seconds = 0;
    Progress progress;
  };

  std::string pace() const;

  ProgressStyle style_;
  std::optional<Clock::time_point> start_;
  std::deque<Mark> recent_;
  Mark last_line_;
  bool bar_shown_ = false;
};

}  // namespace starstate::cli
