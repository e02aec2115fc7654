#include "text/condition.hpp"

#include <fmt/format.h>

#include "starstate/errors.hpp"
#include "text/text.hpp"

namespace starstate {
namespace {

constexpr std::size_t kAbsent = std::string_view::npos;

// The first place outside all parentheses.
std::size_t find_outermost(std::string_view text, std::string_view sign) {
  int depth = 0;
  for (std::size_t n = 0; n < text.size(); ++n) {
    depth += static_cast<int>(text[n] == '(') - static_cast<int>(text[n] == ')');
    if (depth == 0 && text.substr(n).starts_with(sign)) return n;
  }
  return kAbsent;
}

std::string_view without_parentheses(std::string_view text) {
  text = trim(text);
  while (text.starts_with('(') && find_outermost(text, ")") == text.size() - 1)
    text = trim(text.substr(1, text.size() - 2));
  return text;
}

Condition comparison(std::string_view text) {
  if (find_outermost(text, "==") != kAbsent || find_outermost(text, "!=") != kAbsent)
    throw InputError("'==' and '!=' enclose nothing; use '<' or '>'");
  for (const std::string_view sign : {"<=", "<", ">=", ">"}) {
    const std::size_t place = find_outermost(text, sign);
    if (place == kAbsent) continue;
    std::string_view less = text.substr(0, place);
    std::string_view more = text.substr(place + sign.size());
    if (sign.starts_with('>')) std::swap(less, more);
    return {fmt::format("({}) - ({})", less, more)};
  }
  // Zero is not negative. A product of comparisons is zero wherever it is false.
  return {fmt::format("({}) + 1e-300", text)};
}

// Of a ? b : c, the ':' that ends b.
std::size_t find_else(std::string_view choices) {
  const std::size_t colon = find_outermost(choices, ":");
  const std::size_t inner = find_outermost(choices, "?");
  if (inner > colon) return colon;
  const std::size_t after = inner + 2 + find_else(choices.substr(inner + 1));
  return after + find_else(choices.substr(after));
}

// A choice between two comparisons is one between their differences.
Condition choice(std::string_view test, std::string_view choices) {
  const std::size_t colon = find_else(choices);
  const Condition first = parse_condition(choices.substr(0, colon));
  const Condition second = parse_condition(choices.substr(colon + 1));
  if (first.formula.empty() || second.formula.empty())
    throw InputError("in a shape, '&&' and '||' cannot stand among the values of a '?'");
  return {fmt::format("{} ? ({}) : ({})", test, first.formula, second.formula)};
}

}  // namespace

Condition parse_condition(std::string_view text) {
  text = without_parentheses(text);
  if (const std::size_t place = find_outermost(text, "?"); place != kAbsent)
    return choice(text.substr(0, place), text.substr(place + 1));
  for (const std::string_view sign : {"||", "&&"}) {
    const std::size_t place = find_outermost(text, sign);
    if (place == kAbsent) continue;
    return {"",
            {parse_condition(text.substr(0, place)), parse_condition(text.substr(place + 2))},
            sign == "&&"};
  }
  return comparison(text);
}

}  // namespace starstate
