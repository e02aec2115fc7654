#include "deck/changes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "text/text.hpp"

namespace starstate::deck {
namespace {

using Json = nlohmann::json;

std::string shown(const Json& value) {
  constexpr std::size_t kLongest = 200;
  if (value.is_null()) return "not set";
  if (value.is_number_float()) return fmt::format("{}", value.get<double>());
  const std::string text = value.is_string() ? value.get<std::string>() : value.dump();
  return printable(text.substr(0, kLongest)) + (text.size() > kLongest ? "..." : "");
}

bool is_list_of_maps(const Json& value) {
  return value.is_array() && (value.empty() || value.front().is_object());
}

void compare(const std::string& key, const Json& before, const Json& after,
             std::vector<Change>& changes) {
  if (before == after) return;
  if (before.is_object() && after.is_object()) {
    Json both = before;
    both.update(after);
    for (const auto& entry : both.items()) {
      compare(key + (key.empty() ? "" : ".") + entry.key(), before.value(entry.key(), Json()),
              after.value(entry.key(), Json()), changes);
    }
  } else if (is_list_of_maps(before) && is_list_of_maps(after)) {
    for (std::size_t n = 0; n < std::max(before.size(), after.size()); ++n) {
      const auto item = [n](const Json& list) { return n < list.size() ? list[n] : Json(); };
      compare(fmt::format("{}[{}]", key, n), item(before), item(after), changes);
    }
  } else {
    changes.push_back({key, shown(before), shown(after)});
  }
}

}  // namespace

std::vector<Change> changes_between(const std::string& before, const std::string& after) {
  std::vector<Change> changes;
  compare("", Json::parse(before), Json::parse(after), changes);
  return changes;
}

std::string listing(const std::vector<Change>& changes) {
  std::string text;
  for (const auto& [key, before, after] : changes)
    text += fmt::format("\n  {} is {} in the checkpoint and {} in the deck", key, before, after);
  return text;
}

}  // namespace starstate::deck
