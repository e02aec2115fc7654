#include "deck/rule.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace starstate::deck {
namespace {

using Kind = Rule::Kind;

Rule make(Kind kind, std::string key, std::string meaning, std::vector<Rule> parts = {}) {
  Rule rule;
  rule.kind = kind;
  rule.key = std::move(key);
  rule.meaning = std::move(meaning);
  rule.parts = std::move(parts);
  return rule;
}

Node scalar(std::string text) {
  Node node;
  node.kind = Node::Kind::kText;
  node.text = std::move(text);
  return node;
}

}  // namespace

Rule Rule::above(double bound) && {
  lower = {bound, false};
  return std::move(*this);
}

Rule Rule::at_least(double bound) && {
  lower = {bound, true};
  return std::move(*this);
}

Rule Rule::below(double bound) && {
  upper = {bound, false};
  return std::move(*this);
}

Rule Rule::at_most(double bound) && {
  upper = {bound, true};
  return std::move(*this);
}

Rule Rule::optional() && {
  required = false;
  return std::move(*this);
}

Rule Rule::otherwise_text(std::string text) && {
  fallback = scalar(std::move(text));
  return std::move(*this).optional();
}

Rule Rule::otherwise_number(double value) && {
  std::string text = fmt::format("{}", value);
  if (kind == Kind::kBoolean) text = value == 0 ? "false" : "true";
  for (const Choice& option : choices) {
    if (option.value == static_cast<int>(value)) text = option.name;
  }
  return std::move(*this).otherwise_text(text);
}

Rule Rule::otherwise_empty() && {
  Node empty;
  empty.kind = kind == Kind::kList ? Node::Kind::kList : Node::Kind::kMap;
  if (kind == Kind::kList) empty.children.assign(3, scalar("0"));
  fallback = empty;
  return std::move(*this).optional();
}

Rule Rule::excuses(std::vector<std::string> keys) && {
  excused = std::move(keys);
  return std::move(*this).optional();
}

Rule Rule::instead_of(std::vector<std::string> keys) && {
  excludes_excused = true;
  return std::move(*this).excuses(std::move(keys));
}

Rule Rule::shorthand(std::string name) && {
  shorthand_key = std::move(name);
  return std::move(*this);
}

Rule Rule::implied_by(std::string name) && {
  implying_key = std::move(name);
  return std::move(*this);
}

Rule Rule::or_lone_item() && {
  takes_lone_item = true;
  return std::move(*this);
}

Rule Rule::prepared_by(std::function<void(Node&, Report&)> adjust) && {
  preparation = std::move(adjust);
  return std::move(*this);
}

bool Rule::is_excused(const std::string& name, const Node& map) const {
  return std::ranges::any_of(parts, [&](const Rule& other) {
    return map.has(other.key) && std::ranges::count(other.excused, name) > 0;
  });
}

Rule number(std::string key, std::string meaning) {
  return make(Kind::kNumber, std::move(key), std::move(meaning));
}

Rule positive(std::string key, std::string meaning) {
  return number(std::move(key), std::move(meaning)).above(0);
}

Rule integer(std::string key, std::string meaning) {
  constexpr double kLargest = 1e18;  // Fits in 64 bits.
  return make(Kind::kInteger, std::move(key), std::move(meaning)).at_least(1).at_most(kLargest);
}

Rule boolean(std::string key, std::string meaning) {
  return make(Kind::kBoolean, std::move(key), std::move(meaning));
}

Rule text(std::string key, std::string meaning) {
  return make(Kind::kText, std::move(key), std::move(meaning));
}

Rule file(std::string key, std::string meaning) {
  return make(Kind::kFile, std::move(key), std::move(meaning));
}

Rule choice(std::string key, std::string meaning, std::vector<Choice> choices) {
  Rule rule = make(Kind::kChoice, std::move(key), std::move(meaning));
  rule.choices = std::move(choices);
  return rule;
}

Rule vector(std::string key, std::string meaning) {
  return list(std::move(key), std::move(meaning), number("", ""))
      .at_least(1)
      .at_most(3)
      .or_lone_item();
}

Rule pair(std::string key, std::string meaning, Rule item) {
  return list(std::move(key), std::move(meaning), std::move(item)).at_least(2).at_most(2);
}

Rule list(std::string key, std::string meaning, Rule item) {
  return make(Kind::kList, std::move(key), std::move(meaning), {std::move(item)});
}

Rule record(std::string key, std::string meaning, std::vector<Rule> keys) {
  return make(Kind::kRecord, std::move(key), std::move(meaning), std::move(keys));
}

Rule named(std::string key, std::string meaning, Rule item) {
  return make(Kind::kNamed, std::move(key), std::move(meaning), {std::move(item)});
}

Rule typed(std::string key, std::string meaning, std::vector<Rule> types) {
  Rule rule = make(Kind::kTyped, std::move(key), std::move(meaning), std::move(types));
  for (Rule& type : rule.parts) {
    const Choice own(type.key, rule.choices.size());
    rule.choices.push_back(own);
    type.parts.insert(type.parts.begin(), choice("type", type.meaning, {own}).optional());
  }
  return std::move(rule).shorthand("type");
}

Rule either(std::string key, std::string meaning, std::vector<Rule> forms) {
  return make(Kind::kEither, std::move(key), std::move(meaning), std::move(forms));
}

}  // namespace starstate::deck
