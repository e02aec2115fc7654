#include "run/watch.hpp"

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <system_error>

namespace starstate {
namespace {

// A signal handler can reach nothing but a global.
std::atomic<bool> checkpoint_signalled{false};
std::atomic<bool> stop_signalled{false};
static_assert(std::atomic<bool>::is_always_lock_free);

void note_signal(int number) {
  if (number == SIGUSR1) checkpoint_signalled = true;
  if (number == SIGUSR2 || number == SIGTERM || number == SIGINT) stop_signalled = true;
}

}  // namespace

SignalTrap::SignalTrap() {
  for (std::size_t n = 0; n < kSignals.size(); ++n) {
    struct sigaction action {};
    action.sa_handler = note_signal;
    // A second Ctrl-C ends the program at once.
    action.sa_flags = static_cast<int>(SA_RESTART | (kSignals[n] == SIGINT ? SA_RESETHAND : 0));
    if (sigemptyset(&action.sa_mask) != 0 || sigaction(kSignals[n], &action, &previous_[n]) != 0) {
      throw std::system_error(errno, std::generic_category(), "sigaction");
    }
  }
}

SignalTrap::~SignalTrap() {
  for (std::size_t n = 0; n < kSignals.size(); ++n) {
    if (sigaction(kSignals[n], &previous_[n], nullptr) != 0) std::perror("sigaction");
  }
  checkpoint_signalled = false;
  stop_signalled = false;
}

Watch::Watch(const Communicator& ranks, std::filesystem::path stop_file)
    : ranks_(ranks), stop_file_(std::move(stop_file)) {
  take_stop_file();
}

bool Watch::take_stop_file() const {
  std::error_code unreachable;
  return ranks_.is_root() && std::filesystem::exists(stop_file_, unreachable) &&
         std::filesystem::remove(stop_file_, unreachable);
}

// No signal reaches the ranks through every MPI's launcher, but a file does.
bool Watch::is_told_to_stop() const { return take_stop_file() || stop_signalled; }

Reading Watch::glance() const {
  return {ranks_.max(seconds()), false, ranks_.any(is_told_to_stop())};
}

Reading Watch::read() {
  // Open MPI 5 allows a quarter of a second between SIGTERM and SIGKILL.
  constexpr double kPeriod = 0.1;
  std::array<double, 3> notes{seconds(), checkpoint_signalled.exchange(false) ? 1.0 : 0.0,
                              is_told_to_stop() ? 1.0 : 0.0};
  ranks_.max(notes);
  const double gain = std::min(2.0, kPeriod / std::max(notes[0] - last_reading_, 1e-9));
  stride_ =
      std::max<std::int64_t>(1, static_cast<std::int64_t>(gain * static_cast<double>(steps_)));
  steps_ = 0;
  last_reading_ = notes[0];
  return {notes[0], notes[1] > 0, notes[2] > 0};
}

}  // namespace starstate
