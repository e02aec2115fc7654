#include "cli/progress.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>
#include <fstream>

namespace starstate::cli {
namespace {

constexpr const char* kEraseToLineEnd = "\x1b[K";

// NOLINTNEXTLINE(concurrency-mt-unsafe): nothing changes the environment during a run.
const char* environment(const char* name) { return std::getenv(name); }

// Open MPI gives its ranks a pseudo-terminal wherever its own output goes, and other launchers give
// them a pipe. On the launcher's machine, Linux shows where that is.
std::optional<bool> is_launcher_on_terminal() {
  constexpr std::array kLaunchers{"mpirun", "mpiexec", "orterun", "prterun"};
  for (std::string process = std::to_string(getppid()); process != "0";) {
    std::ifstream status("/proc/" + process + "/status");
    std::string word;
    std::string name;
    if (!(status >> word >> name)) break;
    if (std::ranges::any_of(kLaunchers, [&](auto* known) { return name.starts_with(known); })) {
      std::error_code unknown;
      const std::string target =
          std::filesystem::read_symlink("/proc/" + process + "/fd/1", unknown);
      return target.starts_with("/dev/pts/") || target.starts_with("/dev/tty");
    }
    while (status >> word && word != "PPid:") continue;
    if (!(status >> process)) break;
  }
  return std::nullopt;
}

std::size_t terminal_width() {
  winsize size{};
  return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

// Past stdio, whose error flag would fail a finished run for the sake of its progress.
void print(std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(STDOUT_FILENO, text.data(), text.size());
    if (written <= 0) return;
    text.remove_prefix(written);
  }
}

std::string duration_text(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s", seconds);
  if (seconds < 6000) return fmt::format("{:.0f} min", seconds / 60);
  return fmt::format("{:.3g} h", seconds / 3600);
}

}  // namespace

ProgressStyle suitable_progress_style() {
  const char* term = environment("TERM");
  const bool is_dumb = term != nullptr && std::string_view(term) == "dumb";
  const bool is_relayed = environment("OMPI_COMM_WORLD_RANK") != nullptr;
  const bool on_terminal =
      is_launcher_on_terminal().value_or(!is_relayed && isatty(STDOUT_FILENO) == 1);
  return on_terminal && !is_dumb ? ProgressStyle::kBar : ProgressStyle::kLines;
}

std::string ProgressDisplay::pace() const {
  const Progress& then = recent_.front().progress;
  const Progress& now = recent_.back().progress;
  const double seconds = recent_.back().seconds - recent_.front().seconds;
  if (seconds <= 0 || now.fraction <= then.fraction) return "";
  const double rate = static_cast<double>(now.step - then.step) / seconds;
  return fmt::format("  {:.{}f} steps/s  {} left", rate, rate < 10 ? 2 : 0,
                     duration_text(seconds * (1 - now.fraction) / (now.fraction - then.fraction)));
}

void ProgressDisplay::show(const Progress& progress) {
  constexpr std::size_t kMarksInPace = 100;
  constexpr int kBarWidth = 14;
  if (!start_) start_ = Clock::now();
  const Mark now{std::chrono::duration<double>(Clock::now() - *start_).count(), progress};
  recent_.push_back(now);
  if (recent_.size() > kMarksInPace) recent_.pop_front();
  const std::string position =
      fmt::format("{:3d}%  t {:.3e}  step {}", static_cast<int>(100 * progress.fraction),
                  progress.time, progress.step);
  if (style_ == ProgressStyle::kBar) {
    const std::string bar(static_cast<std::size_t>(kBarWidth * progress.fraction), '#');
    const std::string line = fmt::format("[{:<{}}] {}{}", bar, kBarWidth, position, pace());
    print('\r' + line.substr(0, terminal_width() - 1) + kEraseToLineEnd);
    bar_shown_ = true;
  } else if (style_ == ProgressStyle::kLines) {
    // Every two seconds at first, and in the end every five minutes.
    const bool is_due = now.seconds - last_line_.seconds >= std::clamp(now.seconds / 5, 2.0, 300.0);
    if (progress.step == last_line_.progress.step || !(is_due || progress.fraction >= 1)) return;
    print(fmt::format("{}  dt {:.3e}{}\n", position, progress.dt, pace()));
    last_line_ = now;
  }
}

void ProgressDisplay::erase_bar() {
  if (bar_shown_) print(std::string("\r") + kEraseToLineEnd);
  bar_shown_ = false;
}

void ProgressDisplay::say(const std::string& message) {
  erase_bar();
  print(message + '\n');
}

}  // namespace starstate::cli
