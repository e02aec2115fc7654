#include "text/condition.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "starstate/errors.hpp"
#include "text/formula.hpp"
#include "text/text.hpp"

namespace starstate {
namespace {

using Samples = std::span<const std::array<double, 3>>;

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

bool has_outermost(std::string_view text, std::initializer_list<std::string_view> signs) {
  return std::ranges::any_of(signs,
                             [&](auto sign) { return find_outermost(text, sign) != kAbsent; });
}

bool holds_at_all(std::string_view text, Samples samples, bool (*test)(double)) {
  const Formula formula(text);
  return std::ranges::all_of(samples, [&](const auto& point) { return test(formula(point)); });
}

// The tiny term decides where the two sides are equal.
std::optional<std::string> difference_of(std::string_view comparison) {
  for (const std::string_view sign : {"<=", "<", ">=", ">"}) {
    const std::size_t place = find_outermost(comparison, sign);
    if (place == kAbsent) continue;
    std::string_view less = comparison.substr(0, place);
    std::string_view more = comparison.substr(place + sign.size());
    if (sign.starts_with('>')) std::swap(less, more);
    return fmt::format("({}) - ({}) {} 1e-300", less, more, sign.ends_with('=') ? '-' : '+');
  }
  return std::nullopt;
}

// Of a ? b : c, the ':' that ends b.
std::size_t find_else(std::string_view choices) {
  const std::size_t colon = find_outermost(choices, ":");
  const std::size_t inner = find_outermost(choices, "?");
  if (inner > colon) return colon;
  const std::size_t after = inner + 2 + find_else(choices.substr(inner + 1));
  return after + find_else(choices.substr(after));
}

struct Choice {
  std::string_view test;
  std::array<std::string_view, 2> branches;
};

std::optional<Choice> as_choice(std::string_view text) {
  const std::size_t mark = find_outermost(text, "?");
  if (mark == kAbsent) return std::nullopt;
  const std::string_view rest = text.substr(mark + 1);
  const std::size_t colon = find_else(rest);
  return Choice{
      text.substr(0, mark),
      {without_parentheses(rest.substr(0, colon)), without_parentheses(rest.substr(colon + 1))}};
}

// A choice is judged by its branches, since the samples may miss a small shape.
bool is_truth_value(std::string_view text, Samples samples) {
  if (const std::optional<Choice> choice = as_choice(text)) {
    return std::ranges::all_of(choice->branches,
                               [&](auto branch) { return is_truth_value(branch, samples); });
  }
  return has_outermost(text, {"<", ">", "=", "&&", "||"}) ||
         holds_at_all(text, samples,
                      [](double value) { return value >= 0 && value == std::floor(value); });
}

void require_volume(std::string_view equality, Samples samples) {
  if (holds_at_all(equality, samples, [](double value) { return value == 0; }) ||
      (has_outermost(equality, {"!="}) &&
       holds_at_all(equality, samples, [](double value) { return value == 1; })))
    throw InputError("'==' and '!=' enclose nothing here; use '<' or '>'");
}

std::string negative_inside(std::string_view text, bool is_truth, Samples samples) {
  if (const std::optional<Choice> choice = as_choice(text)) {
    return fmt::format("{} ? ({}) : ({})", choice->test,
                       negative_inside(choice->branches[0], is_truth, samples),
                       negative_inside(choice->branches[1], is_truth, samples));
  }
  if (!has_outermost(text, {"&&", "||"})) {
    if (const std::optional<std::string> difference = difference_of(text)) return *difference;
    if (has_outermost(text, {"="})) {
      require_volume(text, samples);
    } else if (!is_truth) {
      return fmt::format("({}) + 1e-300", text);
    }
  }
  return fmt::format("({}) ? -1 : 1", text);
}

}  // namespace

Condition parse_condition(std::string_view text, Samples samples) {
  text = without_parentheses(text);
  for (const std::string_view sign : {"||", "&&"}) {
    const std::size_t place = find_outermost(text, sign);
    if (place == kAbsent || as_choice(text)) continue;
    return {"",
            {parse_condition(text.substr(0, place), samples),
             parse_condition(text.substr(place + 2), samples)},
            sign == "&&"};
  }
  return {negative_inside(text, is_truth_value(text, samples), samples)};
}

}  // namespace starstate
