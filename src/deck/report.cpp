#include "deck/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "deck/limits.hpp"
#include "starstate/errors.hpp"
#include "text/text.hpp"

namespace starstate::deck {

Report::Report(std::filesystem::path file, std::vector<std::string> overrides)
    : file_(std::move(file)), overrides_(std::move(overrides)) {}

std::string Report::message(const Place& place, const std::string& path,
                            const std::string& text) const {
  const std::string source = place.override_number > 0
                                 ? "--set " + quote(overrides_.at(place.override_number - 1))
                                 : fmt::format("{}:{}", file_.string(), std::max(place.line, 1));
  return fmt::format("{}: {}{}{}", source, path, path.empty() ? "" : ": ", text);
}

void Report::mistake(const Place& place, const std::string& path, const std::string& text) {
  if (mistakes_.size() == kMaxMistakesShown) {
    throw InputError(
        fmt::format("{}\n  Reading stopped at {} mistakes.", listing(), mistakes_.size()));
  }
  std::string line = message(place, path, text);
  if (std::ranges::find(mistakes_, line, &Mistake::message) != mistakes_.end()) return;
  const auto order = [](const Place& at) { return std::pair(at.override_number, at.line); };
  const auto later = std::ranges::find_if(
      mistakes_, [&](const Mistake& other) { return order(other.place) > order(place); });
  mistakes_.insert(later, {place, std::move(line)});
}

void Report::mistake(const Node& node, const std::string& text) {
  mistake(node.place, node.path, text);
}

void Report::refuse(const Node& node, const std::string& text) {
  mistake(node, text);
  throw Abandoned();
}

void Report::warn(const Node& node, const std::string& text) {
  warnings_.push_back(message(node.place, node.path, text));
}

bool Report::attempt(const std::function<void()>& work) {
  try {
    work();
    return true;
  } catch (const Abandoned&) {
    return false;
  }
}

std::string Report::listing() const {
  std::string text;
  for (const Mistake& each : mistakes_) text += (text.empty() ? "" : "\n") + each.message;
  return text;
}

void Report::throw_if_mistaken() const {
  if (!mistakes_.empty()) throw InputError(listing());
}

}  // namespace starstate::deck
