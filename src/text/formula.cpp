#include "text/formula.hpp"

#include <fmt/format.h>
#include <muParser.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <numbers>
#include <string>
#include <vector>

#include "starstate/errors.hpp"
#include "text/text.hpp"

namespace starstate {
namespace {

constexpr std::string_view kVariables = "xyzt";

// Unlike std::min and std::max, this does not lose a NaN.
template <int Sign>
double extreme(const double* values, int count) {
  double found = values[0];
  for (int n = 1; n < count; ++n) {
    if (std::isnan(values[n]) || Sign * values[n] > Sign * found) found = values[n];
  }
  return found;
}

// The library's own list differs between its versions, and later ones have random numbers.
void define_names(mu::Parser& parser) {
  parser.ClearFun();
  parser.ClearConst();
  parser.DefineConst("pi", std::numbers::pi);
  const std::initializer_list<std::pair<const char*, double (*)(double)>> of_one{
      {"sin", std::sin},   {"cos", std::cos},     {"tan", std::tan},   {"asin", std::asin},
      {"acos", std::acos}, {"atan", std::atan},   {"sinh", std::sinh}, {"cosh", std::cosh},
      {"tanh", std::tanh}, {"exp", std::exp},     {"log", std::log},   {"ln", std::log},
      {"sqrt", std::sqrt}, {"log10", std::log10}, {"abs", std::fabs},  {"floor", std::floor},
      {"ceil", std::ceil}, {"erf", std::erf}};
  for (const auto& [name, function] : of_one) parser.DefineFun(name, function);
  const std::initializer_list<std::pair<const char*, double (*)(double, double)>> of_two{
      {"atan2", std::atan2},
      {"pow", std::pow},
      {"hypot", std::hypot},
      {"mod", [](double a, double b) { return a - b * std::floor(a / b); }}};
  for (const auto& [name, function] : of_two) parser.DefineFun(name, function);
  parser.DefineFun(
      "sign", +[](double a) { return a == 0 ? 0 : a / std::abs(a); });
  parser.DefineFun("min", extreme<-1>);
  parser.DefineFun("max", extreme<1>);
}

std::string in_plain_signs(std::string_view typed) {
  std::string text = printable(trim(typed));
  replace_all(text, "**", "^");
  replace_all(text, "\u2212", "-");
  replace_all(text, "\u03C0", "pi");
  return text;
}

// The library would assign to x in "x = 1", and compare a truth value with 1 in "0 < x < 1".
void refuse_misreadings(std::string_view text) {
  std::vector<bool> has_compared{false};  // By depth of parentheses.
  for (std::size_t n = 0; n < text.size(); ++n) {
    const char sign = text[n];
    const bool has_equals = text.substr(n + 1).starts_with('=');
    if (sign == '(') has_compared.push_back(false);
    if (sign == ')' && has_compared.size() > 1) has_compared.pop_back();
    if (std::string_view("&|?:,").find(sign) != std::string_view::npos) has_compared.back() = false;
    if (sign == '=' && !has_equals)
      throw InputError("a formula has no '='; give only the value, or compare with '=='");
    if (sign != '<' && sign != '>' && sign != '=' && (sign != '!' || !has_equals)) continue;
    if (has_compared.back())
      throw InputError("comparisons do not chain; write it like 0 < x && x < 1");
    has_compared.back() = true;
    if (has_equals) ++n;
  }
}

std::vector<double> numbers_in(std::string_view text) {
  std::vector<double> numbers;
  for (const char* next = text.data(); next < text.data() + text.size();) {
    double number = 0;
    const auto [end, error] = std::from_chars(next, text.data() + text.size(), number);
    if (error == std::errc{} && std::isfinite(number)) numbers.push_back(std::abs(number));
    next = std::max(end, next + 1);
  }
  return numbers;
}

std::string unknown_name(const std::string& name, const mu::Parser& parser) {
  if (parser.GetFunDef().contains(name))
    return fmt::format("'{0}' needs a parenthesis straight after it, as in {0}(x)", name);
  std::vector<std::string> names{"x", "y", "z", "t", "pi"};
  for (const auto& function : parser.GetFunDef()) names.push_back(function.first);
  return "unknown name " + quote(name) + "; " + suggest(name, names);
}

std::string explain(const mu::ParserError& error, std::string_view text, const mu::Parser& parser) {
  const std::string token(trim(error.GetToken()));
  const auto is_of_name = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
  const std::string name(token.begin(), std::ranges::find_if_not(token, is_of_name));
  switch (error.GetCode()) {
    case mu::ecEMPTY_EXPRESSION:
      return "the formula is empty";
    case mu::ecMISSING_PARENS:
      return "a ')' is missing; within YAML's braces, a formula with commas needs quotes";
    case mu::ecUNEXPECTED_EOF:
      return "the formula ends too soon";
    case mu::ecTOO_MANY_PARAMS:
    case mu::ecTOO_FEW_PARAMS:
      return fmt::format("{} has too {} arguments", quote(token),
                         error.GetCode() == mu::ecTOO_FEW_PARAMS ? "few" : "many");
    case mu::ecUNEXPECTED_VAL:
    case mu::ecUNEXPECTED_VAR:
    case mu::ecUNEXPECTED_FUN:
      return "an operator such as '*' is missing before " + quote(token);
    case mu::ecUNEXPECTED_ARG:
    case mu::ecUNEXPECTED_ARG_SEP:
      return "a comma stands outside a function; write decimals like 1.5";
    case mu::ecMISSING_ELSE_CLAUSE:
    case mu::ecMISPLACED_COLON:
      return "a choice is written CONDITION ? VALUE : OTHER";
    default:
      break;
  }
  if (!name.empty() && std::isdigit(static_cast<unsigned char>(name[0])) == 0)
    return unknown_name(name, parser);
  const std::size_t place =
      token.empty() ? std::string::npos : text.find(token, error.GetPos() - 1);
  if (place == std::string::npos) return "it cannot be read: " + printable(error.GetMsg());
  return fmt::format("it cannot be read from {} on", quote(text.substr(place)));
}

}  // namespace

struct Formula::Program {
  mu::Parser parser;
  std::array<double, kVariables.size()> values{};
  std::string used;
  std::vector<double> numbers;
};

Formula::Formula(std::string_view text) : program_(std::make_shared<Program>()) {
  const std::string plain = in_plain_signs(text);
  refuse_misreadings(plain);
  program_->numbers = numbers_in(plain);
  mu::Parser& parser = program_->parser;
  try {
    // It would multiply out sums, and so round otherwise than the text says.
    parser.EnableOptimizer(false);
    define_names(parser);
    for (std::size_t n = 0; n < kVariables.size(); ++n)
      parser.DefineVar(std::string(1, kVariables[n]), &program_->values[n]);
    parser.SetExpr(plain);
    parser.Eval();
    if (parser.GetNumResults() != 1) throw mu::ParserError(mu::ecUNEXPECTED_ARG_SEP);
    for (const auto& variable : parser.GetUsedVar()) program_->used += variable.first;
  } catch (const mu::ParserError& error) {
    throw InputError(explain(error, plain, parser));
  }
}

double Formula::operator()(const std::array<double, 3>& point, double time) const {
  program_->values = {point[0], point[1], point[2], time};
  return program_->parser.Eval();
}

const std::vector<double>& Formula::numbers() const { return program_->numbers; }

bool Formula::uses(char variable) const {
  return program_->used.find(variable) != std::string::npos;
}

}  // namespace starstate
