#include "text/number.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "text/text.hpp"

namespace starstate {
namespace {

struct Reading {
  double value = 0;
  std::errc error{};
  std::string rest;  // What follows the number.
};

bool is_digit(char c) { return c >= '0' && c <= '9'; }

Reading read_leading_number(std::string_view typed) {
  std::string text(trim(typed));
  replace_all(text, "\u2212", "-");  // The minus sign of a typeset table.
  if (text.starts_with('+') && !text.starts_with("+-")) text.erase(0, 1);
  std::string plain = text;
  std::ranges::replace_if(
      plain, [](char c) { return c == 'd' || c == 'D'; }, 'e');
  Reading reading;
  const auto [end, error] =
      std::from_chars(plain.data(), plain.data() + plain.size(), reading.value);
  reading.error = error;
  reading.rest = text.substr(end - plain.data());
  return reading;
}

std::string explain_rest(std::string_view rest) {
  const bool digit_follows = rest.size() > 1 && is_digit(rest[1]);
  if (rest.starts_with(',') && digit_follows) {
    return "has a decimal comma or a thousands separator; write it like 1234.5";
  }
  if (rest.find_first_of("._' ") == 0 && digit_follows) {
    return "is not one number; leave out any thousands separator, and put commas between numbers";
  }
  const std::string_view word = trim(rest);
  if (word.find_first_of("*/^+-x") == 0 || word.starts_with("\u00D7")) {
    return "is not a plain number; arithmetic is not evaluated, so write it like 1.5e-3";
  }
  if (word.find_first_not_of("eEdD+-") == std::string_view::npos) return "has no exponent digits";
  if (word.find_first_of(",.;") == 0) return "has stray punctuation after the number";
  if (word.find(':') != std::string_view::npos) return "is not a number; is a comma missing?";
  return "has a unit or other text, " + quote(word) +
         ", after the number; give the bare number, in units consistent with the rest";
}

}  // namespace

std::optional<double> parse_number(std::string_view text) {
  const Reading reading = read_leading_number(text);
  const bool whole = reading.error == std::errc{} && reading.rest.empty();
  return whole && std::isfinite(reading.value) ? std::optional(reading.value) : std::nullopt;
}

std::string why_not_a_number(std::string_view text) {
  if (trim(text).empty()) return "the number is missing";
  std::string word = fold(trim(text));
  std::erase_if(word, [](char c) { return c == '.' || c == '+'; });
  if (word == "nan") return quote(text) + " is NaN; a finite number is needed";
  if (word == "inf" || word == "infinity" || word == "\u221E") {
    return quote(text) + " is infinity; a finite number is needed";
  }
  const Reading reading = read_leading_number(text);
  if (reading.error == std::errc::result_out_of_range) {
    return quote(text) + " is outside the range of finite double-precision numbers";
  }
  if (reading.error != std::errc{} || !std::isfinite(reading.value)) {
    return quote(text) + " is not a number";
  }
  return quote(text) + " " + explain_rest(reading.rest);
}

}  // namespace starstate
