#include "cli/changed_inputs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "deck/changes.hpp"

namespace starstate {
namespace {

using Json = nlohmann::json;

// A shape's file is compared by its content, since it may have moved.
std::string shapes_of_bodies(const Json& deck) {
  Json shapes{{"bodies", Json::object()}};
  const Json bodies = deck.value("bodies", Json::object());
  for (const auto& [name, body] : bodies.items()) {
    Json& shape = shapes["bodies"][name]["shape"] = body.at("shape");
    shape.erase("file");
    if (!shape.value("outside", false)) shape.erase("outside");
  }
  return shapes.dump();
}

bool could_move(const Json& body) {
  const Json velocity = body.at("velocity").flatten();
  return body.contains("density") ||
         std::any_of(velocity.begin(), velocity.end(),
                     [](const Json& value) { return !value.is_null() && value != 0; });
}

// A fixed body lies where the deck draws it.
std::string bodies_put_back(const Json& before, const Json& after, const BodyList& bodies) {
  const Json earlier = before.value("bodies", Json::object());
  std::string text;
  for (const BodyOptions& body : bodies) {
    if (!body.is_fixed() || !earlier.contains(body.name) || !could_move(earlier[body.name]) ||
        earlier[body.name] == after.at("bodies").at(body.name))
      continue;
    text += fmt::format(
        "\n  bodies.{} has moved, and the deck would put it back; to stop it, give a table of its "
        "velocity that falls to zero",
        body.name);
  }
  return text;
}

// "/initial/1/shape/file" is initial[1].shape.file.
std::string key_at(const Json::json_pointer& place, const Json& deck) {
  const Json::json_pointer parent = place.parent_pointer();
  if (parent.empty()) return place.back();
  return key_at(parent, deck) +
         (deck.at(parent).is_array() ? '[' + place.back() + ']' : '.' + place.back());
}

}  // namespace

ChangedInputs find_changed_inputs(const EarlierDeck& earlier, const Problem& problem) {
  const Json before = Json::parse(earlier.resolved);
  const Json after = Json::parse(problem.resolved_deck);
  ChangedInputs changed;
  changed.bodies =
      deck::listing(deck::changes_between(shapes_of_bodies(before), shapes_of_bodies(after))) +
      bodies_put_back(before, after, problem.bodies);
  for (const auto& [place, sum] : problem.file_checksums) {
    const auto was = earlier.file_checksums.find(place);
    if (was == earlier.file_checksums.end() || was->second == sum) continue;
    const bool is_body = place.starts_with("/bodies/") && place.ends_with("/shape/file");
    std::string& list = is_body                          ? changed.bodies
                        : place.starts_with("/initial/") ? changed.initial_files
                                                         : changed.other_files;
    const Json::json_pointer pointer(place);
    list += fmt::format("\n  {}: {} has other contents than at the checkpoint",
                        key_at(pointer, after), after.at(pointer).get<std::string>());
  }
  return changed;
}

}  // namespace starstate
