#include "text/units.hpp"

#include <algorithm>
#include <array>

#include "text/number.hpp"
#include "text/text.hpp"

namespace starstate {
namespace {

using namespace std::string_view_literals;

constexpr std::array kPlainUnits{"s"sv,       "sec"sv, "secs"sv, "second"sv,
                                 "seconds"sv, "w"sv,   "watt"sv, "watts"sv};
// In lower case. A legacy code page's micro sign cannot be decoded.
constexpr std::array kPrefixes{"f"sv,      "p"sv,      "n"sv,        "u"sv,    "mu"sv,
                               "\u00B5"sv, "\u03BC"sv, kUndecodable, "m"sv,    "k"sv,
                               "g"sv,      "t"sv,      "femto"sv,    "pico"sv, "nano"sv,
                               "micro"sv,  "milli"sv,  "kilo"sv,     "mega"sv, "giga"sv};

bool is_among(std::string_view word, const auto& list) {
  return std::ranges::find(list, word) != list.end();
}

bool is_scaled(std::string_view word) {
  const std::string lower = fold(word);
  return std::ranges::any_of(kPrefixes, [&](std::string_view prefix) {
    return lower.starts_with(prefix) && is_among(lower.substr(prefix.size()), kPlainUnits);
  });
}

// Unlike the "2" of "column 2: kW".
bool follows_a_number(std::string_view previous, std::string_view word) {
  const std::string_view gap(previous.data() + previous.size(), word.data());
  return gap == " " && parse_number(previous).has_value();
}

std::vector<std::string_view> without_units_of_numbers(const std::vector<std::string_view>& words) {
  std::vector<std::string_view> kept;
  for (std::size_t n = 0; n < words.size(); ++n) {
    if (n == 0 || !follows_a_number(words[n - 1], words[n])) kept.push_back(words[n]);
  }
  return kept;
}

// "us" is also a pronoun, and "ns" or "ms" may be anything in a line about something else.
bool speaks_of_columns(const std::vector<std::string_view>& words) {
  constexpr std::array kSubjects{"t"sv,    "time"sv,  "times"sv,  "p"sv,      "power"sv,
                                 "unit"sv, "units"sv, "column"sv, "columns"sv};
  constexpr std::size_t kLongestHeading = 4;
  return words.size() <= kLongestHeading || std::ranges::count_if(words, is_unit) > 1 ||
         std::ranges::any_of(words, [&](auto word) { return is_among(fold(word), kSubjects); });
}

}  // namespace

std::vector<std::string_view> words_in(std::string_view text) {
  constexpr std::string_view kBreaks = " \t\n_-.,;:|/#%=()[]{}<>\"'*";
  std::vector<std::string_view> words;
  for (std::size_t start = text.find_first_not_of(kBreaks); start != std::string_view::npos;) {
    const std::size_t end = text.find_first_of(kBreaks, start);
    words.push_back(text.substr(start, end - start));
    start = text.find_first_not_of(kBreaks, end);
  }
  return words;
}

bool is_unit(std::string_view word) { return is_among(fold(word), kPlainUnits) || is_scaled(word); }

std::vector<std::string> scaled_units_in(std::string_view text) {
  const std::vector<std::string_view> words = without_units_of_numbers(words_in(text));
  std::vector<std::string> units;
  if (!speaks_of_columns(words)) return units;
  for (std::string_view word : words) {
    // As in "TimeUs" and "powerkW".
    for (const std::string_view name : {"time"sv, "power"sv}) {
      if (fold(word).starts_with(name)) word.remove_prefix(name.size());
    }
    if (is_scaled(word)) units.push_back(printable(word));
  }
  return units;
}

}  // namespace starstate
