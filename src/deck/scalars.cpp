#include "deck/scalars.hpp"

#include <fmt/format.h>

#include <cmath>

#include "text/number.hpp"
#include "text/text.hpp"

namespace starstate::deck {
namespace {

namespace fs = std::filesystem;
using Kind = Rule::Kind;

void conform_number(Node& node, const Rule& rule, Report& report) {
  const std::optional<double> parsed = parse_number(node.text);
  if (!parsed) report.refuse(node, why_not_a_number(node.text));
  const double value = *parsed;
  const auto refuse = [&](std::string_view relation, double bound) {
    report.refuse(node, fmt::format("must be {} {:g}, not {}", relation, bound, trim(node.text)));
  };
  if (rule.lower.inclusive ? value < rule.lower.value : value <= rule.lower.value) {
    refuse(rule.lower.inclusive ? "at least" : "greater than", rule.lower.value);
  }
  if (rule.upper.inclusive ? value > rule.upper.value : value >= rule.upper.value) {
    refuse(rule.upper.inclusive ? "at most" : "less than", rule.upper.value);
  }
  // Its reciprocal would overflow.
  if (!rule.lower.inclusive && value > 0 && value < 1 / kMaxMagnitude) {
    refuse("at least", 1 / kMaxMagnitude);
  }
  if (rule.kind == Kind::kInteger && value != std::floor(value)) {
    report.refuse(node, "must be a whole number, not " + quote(node.text));
  }
  node.value = value;
  node.kind = rule.kind == Kind::kInteger ? Node::Kind::kInteger : Node::Kind::kNumber;
}

void conform_boolean(Node& node, Report& report) {
  const std::optional<bool> truth = parse_boolean(node.text);
  if (!truth) report.refuse(node, "must be true or false, not " + quote(node.text));
  node.value = *truth ? 1 : 0;
  node.kind = Node::Kind::kBoolean;
}

void conform_choice(Node& node, const Rule& rule, Report& report) {
  std::vector<std::string> names;
  for (const Choice& option : rule.choices) {
    if (fold(option.name) == fold(node.text)) {
      node.text = option.name;
      node.value = option.value;
      return;
    }
    names.push_back(option.name);
  }
  report.refuse(node, "unknown name " + quote(node.text) + "; " + suggest(node.text, names));
}

void conform_file(Node& node, Report& report) {
  std::error_code error;
  fs::path path = report.file().parent_path() / node.text;
  // On the command line, the shell completes paths from the working folder.
  if (node.place.override_number > 0 && !fs::exists(path, error) && fs::exists(node.text, error)) {
    path = node.text;
  }
  if (!fs::is_regular_file(path, error) || node.text != printable(node.text)) {
    report.refuse(
        node,
        fmt::format("there is no file '{}'; a path is relative to the deck{}",
                    printable(path.string()),
                    node.text.find('\\') == std::string::npos ? "" : ", with '/' between folders"));
  }
  const fs::path absolute = fs::canonical(path, error);
  if (error) report.refuse(node, "cannot follow the path: " + error.message());
  node.text = absolute.string();
}

}  // namespace

std::optional<bool> parse_boolean(std::string_view text) {
  const std::string word = fold(text);
  if (word == "true" || word == "yes" || word == "on") return true;
  if (word == "false" || word == "no" || word == "off") return false;
  return std::nullopt;
}

std::string describe(const Node& node) {
  if (node.kind == Node::Kind::kList) return "a list";
  if (node.kind == Node::Kind::kMap) return "a map";
  const bool lacks_space = node.text.find(':') != std::string::npos;
  return quote(node.text) + (lacks_space ? "; a colon needs a space after it" : "");
}

void conform_scalar(Node& node, const Rule& rule, Report& report) {
  const bool is_number = rule.kind == Kind::kNumber || rule.kind == Kind::kInteger;
  if (node.kind != Node::Kind::kText) {
    report.refuse(node, fmt::format("must be {}, not {}", is_number ? "a number" : "a single word",
                                    describe(node)));
  }
  if (is_number) conform_number(node, rule, report);
  if (rule.kind == Kind::kBoolean) conform_boolean(node, report);
  if (rule.kind == Kind::kChoice) conform_choice(node, rule, report);
  if (rule.kind == Kind::kFile) conform_file(node, report);
}

void check_name(const Node& node, Report& report) {
  const std::string& name = node.key;
  if (printable(name).find(kUndecodable) != std::string::npos) {
    report.mistake(node, "the name is in a legacy encoding; save the deck as UTF-8");
  } else if (name != printable(name) || name != trim(name)) {
    report.mistake(node, "a name cannot hold control characters, or begin or end with a space");
  } else if (name.find_first_of("/\\") != std::string::npos || name == "." || name == "..") {
    report.mistake(node,
                   "a name cannot hold '/' or '\\', or be '.' or '..': files are named after it");
  } else if (name.find_first_of("=+-@") == 0) {
    report.mistake(
        node, "a name cannot begin with =, +, - or @: a spreadsheet would take it for a formula");
  } else if (name.size() > kMaxNameBytes) {
    report.mistake(node, fmt::format("the name is over the limit of {} bytes", kMaxNameBytes));
  }
}

}  // namespace starstate::deck
