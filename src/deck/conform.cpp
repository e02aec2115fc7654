// Walks a tree of Nodes beside its Rule.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "deck/rule.hpp"
#include "deck/scalars.hpp"
#include "text/text.hpp"

namespace starstate::deck {
namespace {

using Kind = Rule::Kind;
using Form = Node::Kind;

std::string path_to(const Node& map, const std::string& key) {
  return (map.path.empty() ? "" : map.path + ".") + printable(key);
}

Node entry_of(const Node& map, const std::string& key, Node entry) {
  entry.key = key;
  entry.place = map.place;
  entry.path = path_to(map, key);
  return entry;
}

void wrap(Node& node, Form form) {
  Node item = node;
  item.key.clear();
  node.kind = form;
  node.text.clear();
  node.children = {std::move(item)};
}

void require_map(Node& node, const Rule& rule, Report& report) {
  if (node.kind == Form::kNull) node.kind = Form::kMap;
  if (node.kind == Form::kText && !rule.shorthand_key.empty()) wrap(node, Form::kMap);
  if (node.kind != Form::kMap) {
    report.refuse(node, fmt::format("{}must be a map of keys and values, not {}",
                                    node.path.empty() ? "the deck " : "", describe(node)));
  }
  // An entry with no key is a bare value, perhaps with entries from --set beside it.
  for (Node& entry : node.children) {
    if (entry.key.empty()) entry.key = rule.shorthand_key;
  }
  std::erase_if(node.children, [](const Node& entry) { return entry.key.empty(); });
  for (Node& entry : node.children) entry.path = path_to(node, entry.key);
}

void require_length(const Node& node, const Rule& rule, Report& report) {
  const auto length = static_cast<double>(node.children.size());
  if (length >= rule.lower.value && length <= rule.upper.value) return;
  const bool is_long = length > rule.upper.value;
  const char* relation = is_long ? "at most " : "at least ";
  const double bound = is_long ? rule.upper.value : rule.lower.value;
  std::string hint;
  if (rule.parts[0].kind == Kind::kNumber && length > 0) {
    hint = is_long ? "; is there a decimal comma?" : "; commas go between the numbers";
  }
  report.refuse(node, fmt::format("must have {}{} {}, not {}{}",
                                  rule.lower.value == rule.upper.value ? "" : relation, bound,
                                  bound == 1 ? "entry" : "entries", length, hint));
}

const Rule* rule_for(const std::string& key, const Rule& record) {
  const auto found = find_key(record.parts, key);
  return found == record.parts.end() ? nullptr : &*found;
}

std::vector<std::string> keys_of(const Rule& record) {
  std::vector<std::string> keys;
  for (const Rule& part : record.parts) keys.push_back(part.key);
  return keys;
}

// A top-level key of the user's own, unless it looks like a misspelt section.
bool only_holds_anchors(const Node& entry, const Rule& deck) {
  const bool anchored = entry.has_anchor || std::ranges::any_of(entry.children, &Node::has_anchor);
  return entry.key.starts_with("x-") || (anchored && closest(entry.key, keys_of(deck)) == nullptr);
}

// A key that the unknown one probably stands for is not also reported as missing.
void report_unknown(const Node& entry, const Rule& record, Node& known, Report& report) {
  const std::vector<std::string> keys = keys_of(record);
  const std::size_t colon = entry.key.find_first_of(":=");
  const std::string typed = entry.key.substr(0, colon);
  report.mistake(entry,
                 "unknown key; " + (colon == std::string::npos
                                        ? suggest(typed, keys)
                                        : "write 'key: value', with a space after the colon"));
  if (const std::string* meant = closest(typed, keys); meant != nullptr && !known.has(*meant)) {
    Node stand_in = entry_of(known, *meant, {});
    stand_in.kind = Form::kRefused;
    known.children.push_back(stand_in);
  }
}

// Leaves the map with the record's keys alone, spelt as the record has them.
void recognise_keys(Node& map, const Rule& record, Report& report) {
  std::vector<Node> unknown;
  for (Node& entry : std::exchange(map.children, {})) {
    const Rule* rule = rule_for(entry.key, record);
    if (rule == nullptr) {
      if (!map.path.empty() || !only_holds_anchors(entry, record))
        unknown.push_back(std::move(entry));
    } else if (const Node* first = map.find(rule->key)) {
      report.mistake(entry,
                     fmt::format("duplicate key, first given on line {}", first->place.line));
    } else {
      entry.key = rule->key;
      entry.path = path_to(map, entry.key);
      map.children.push_back(std::move(entry));
    }
  }
  for (const Node& entry : unknown) report_unknown(entry, record, map, report);
}

void settle_rivals(Node& map, const Rule& rule, Report& report) {
  for (const std::string& name : rule.excused) {
    const Node* own = map.find(rule.key);
    const Node* rival = map.find(name);
    if (own == nullptr || rival == nullptr) continue;
    const int lead = own->place.override_number - rival->place.override_number;
    if (lead == 0 && own->kind != Form::kRefused && rival->kind != Form::kRefused) {
      report.mistake(*own, fmt::format("give either '{}' or '{}', not both", rule.key, name));
    }
    const std::string& loser = lead < 0 ? rule.key : name;
    std::erase_if(map.children, [&](const Node& entry) { return entry.key == loser; });
  }
}

void place_all(Node& node, const Place& place) {
  node.place = place;
  for (Node& child : node.children) place_all(child, place);
}

std::optional<Node> entry_for(const Rule& rule, const Rule& record, const Node& map,
                              Report& report) {
  if (const Node* given = map.find(rule.key)) return *given;
  if (record.is_excused(rule.key, map)) return std::nullopt;
  Node entry = entry_of(map, rule.key, rule.fallback.value_or(Node()));
  place_all(entry, map.place);
  if (rule.fallback) return entry;
  if (!rule.required) return std::nullopt;
  report.mistake(entry, "required key is missing: " + rule.meaning);
  entry.kind = Form::kRefused;
  return entry;
}

void conform_record(Node& map, const Rule& record, Report& report) {
  require_map(map, record, report);
  recognise_keys(map, record, report);
  if (record.preparation) record.preparation(map, report);
  for (const Rule& rule : record.parts) {
    if (rule.excludes_excused) settle_rivals(map, rule, report);
  }
  std::vector<Node> entries;
  for (const Rule& rule : record.parts) {
    if (std::optional<Node> entry = entry_for(rule, record, map, report)) {
      conform(*entry, rule, report);
      entries.push_back(std::move(*entry));
    }
  }
  map.children = std::move(entries);
}

const Node* find_folded(const Node& map, const std::string& key) {
  const auto found = find_key(map.children, key);
  return found == map.children.end() ? nullptr : &*found;
}

Node type_of(Node& map, const Rule& rule, Report& report) {
  if (const Node* given = find_folded(map, "type")) return *given;
  Node type = entry_of(map, "type", {});
  std::vector<std::string> names;
  for (const Rule& part : rule.parts) {
    names.push_back(part.key);
    if (part.implying_key.empty() || find_folded(map, part.implying_key) == nullptr) continue;
    type.kind = Form::kText;
    type.text = part.key;
    return map.children.emplace_back(type);
  }
  for (const Node& entry : map.children) {
    if (closest(entry.key.substr(0, entry.key.find(':')), {"type"}) == nullptr) continue;
    report.refuse(entry, "unknown key; did you mean 'type', with ': ' after it?");
  }
  report.refuse(type, fmt::format("required key is missing: one of {}", fmt::join(names, ", ")));
}

void conform_typed(Node& map, const Rule& rule, Report& report) {
  require_map(map, rule, report);
  Node type = type_of(map, rule, report);
  conform(type, choice("type", "", rule.choices), report);
  const Rule& record = rule.parts.at(type.as<std::size_t>());
  // A type from --set takes away the keys that only the former type had.
  std::erase_if(map.children, [&](const Node& entry) {
    const auto takes = [&](const Rule& other) { return rule_for(entry.key, other) != nullptr; };
    return entry.place.override_number < type.place.override_number && !takes(record) &&
           std::ranges::any_of(rule.parts, takes);
  });
  conform_record(map, record, report);
}

void conform_list(Node& list, const Rule& rule, Report& report) {
  if (list.kind == Form::kNull) list.kind = Form::kList;
  const Form item_form = rule.parts[0].kind == Kind::kRecord ? Form::kMap : Form::kText;
  if (rule.takes_lone_item && list.kind == item_form) wrap(list, Form::kList);
  if (list.kind != Form::kList) report.refuse(list, "must be a list, not " + describe(list));
  require_length(list, rule, report);
  for (std::size_t n = 0; n < list.children.size(); ++n) {
    list.children[n].path = fmt::format("{}[{}]", list.path, n);
    conform(list.children[n], rule.parts[0], report);
  }
}

void conform_named(Node& map, const Rule& rule, Report& report) {
  require_map(map, rule, report);
  require_length(map, rule, report);
  for (Node& entry : map.children) {
    check_name(entry, report);
    conform(entry, rule.parts[0], report);
  }
}

Form form_of(const Rule& rule) {
  if (rule.kind == Kind::kList) return Form::kList;
  const bool is_map =
      rule.kind == Kind::kRecord || rule.kind == Kind::kNamed || rule.kind == Kind::kTyped;
  return is_map ? Form::kMap : Form::kText;
}

void conform_any(Node& node, const Rule& rule, Report& report) {
  if (node.kind == Form::kNull && form_of(rule) == Form::kText) {
    report.refuse(node, "the value is missing");
  }
  switch (rule.kind) {
    case Kind::kRecord:
      return conform_record(node, rule, report);
    case Kind::kTyped:
      return conform_typed(node, rule, report);
    case Kind::kList:
      return conform_list(node, rule, report);
    case Kind::kNamed:
      return conform_named(node, rule, report);
    case Kind::kEither: {
      const auto form = std::ranges::find(rule.parts, node.kind, form_of);
      return conform_any(node, form == rule.parts.end() ? rule.parts[0] : *form, report);
    }
    default:
      return conform_scalar(node, rule, report);
  }
}

}  // namespace

void conform(Node& node, const Rule& rule, Report& report) {
  if (node.kind == Form::kRefused) return;
  if (Report::attempt([&] { conform_any(node, rule, report); })) return;
  node.kind = Form::kRefused;
  node.children.clear();
}

}  // namespace starstate::deck
