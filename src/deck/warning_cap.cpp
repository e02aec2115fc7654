#include "deck/warning_cap.hpp"

#include <fmt/format.h>

#include <utility>

#include "deck/limits.hpp"
#include "text/text.hpp"

namespace starstate::deck {
namespace {

std::string kind_of(std::string_view warning) {
  constexpr int kWords = 5;
  const std::vector<std::string_view> words = split(warning, ' ');
  std::string kind;
  int taken = 0;
  for (auto word = words.rbegin(); word != words.rend() && taken < kWords; ++word) {
    if (word->find_first_of("0123456789'") != std::string_view::npos) continue;
    kind.append(*word).push_back(' ');
    ++taken;
  }
  return kind;
}

}  // namespace

bool WarningCap::admits(const std::string& warning) {
  Kind& kind = kinds_[kind_of(warning)];
  if (kind.shown < kMaxWarningsOfAKind) {
    ++kind.shown;
    return true;
  }
  ++kind.omitted;
  kind.last = warning;
  return false;
}

std::vector<std::string> WarningCap::take_omissions() {
  std::vector<std::string> lines;
  for (auto& [words, kind] : kinds_) {
    const int omitted = std::exchange(kind.omitted, 0);
    if (omitted == 1) lines.push_back(kind.last);
    if (omitted > 1)
      lines.push_back(fmt::format("{} (and {} more like it)", kind.last, omitted - 1));
  }
  return lines;
}

std::vector<std::string> capped(const std::vector<std::string>& warnings) {
  WarningCap cap;
  std::vector<std::string> lines;
  for (const std::string& warning : warnings) {
    if (cap.admits(warning)) lines.push_back(warning);
  }
  for (std::string& line : cap.take_omissions()) lines.push_back(std::move(line));
  return lines;
}

}  // namespace starstate::deck
