// Signals and the wall clock, which every rank sees differently and all must act on together.
#pragma once

#include <array>
#include <chrono>
#include <csignal>
#include <cstdint>
#include <filesystem>

#include "grid/parallel.hpp"

namespace starstate {

/// For its life, notes SIGUSR1, SIGUSR2, SIGTERM and SIGINT for a Watch, and turns SIGXFSZ and
/// SIGPIPE into failed writes.
class SignalTrap {
 public:
  SignalTrap();
  SignalTrap(const SignalTrap&) = delete;
  SignalTrap& operator=(const SignalTrap&) = delete;
  ~SignalTrap();

 private:
  static constexpr std::array kSignals{SIGUSR1, SIGUSR2, SIGTERM, SIGINT, SIGXFSZ, SIGPIPE};
  std::array<struct sigaction, kSignals.size()> previous_{};
};

struct Reading {
  double seconds = 0;  ///< Since the watch was made.
  bool checkpoint_signal = false;
  bool stop_signal = false;
};

/// The ranks compare notes about every tenth of a second, however many steps that is.
class Watch {
 public:
  /// A file at `stop_file` counts as a signal to stop, unless it is there already.
  Watch(const Communicator& ranks, std::filesystem::path stop_file);

  /// Call once a step. True on every rank or on none.
  bool is_due() { return ++steps_ >= stride_; }
  /// On every rank, when the steps have become dearer: the next one is due.
  void count_afresh() {
    steps_ = 0;
    stride_ = 1;
  }
  /// Collective. The same on every rank.
  Reading read();
  /// Collective. As read(), from within a long task; it leaves SIGUSR1 for the next read().
  Reading glance() const;

  /// On this rank's own clock.
  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;

  bool is_told_to_stop() const;
  bool take_stop_file() const;

  Communicator ranks_;
  std::filesystem::path stop_file_;
  Clock::time_point start_ = Clock::now();
  double last_reading_ = 0;
  std::int64_t steps_ = 0;
  std::int64_t stride_ = 1;
};

}  // namespace starstate
