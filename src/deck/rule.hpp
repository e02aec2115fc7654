// The description of a deck's keys, from which come both the reader's checks and the JSON Schema.
#pragma once

#include <functional>
#include <initializer_list>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "deck/limits.hpp"
#include "deck/report.hpp"

namespace starstate::deck {

struct Bound {
  double value = 0;
  bool inclusive = true;
};

struct Choice {
  template <class Enum>
  Choice(std::string text, Enum enumerator)
      : name(std::move(text)), value(static_cast<int>(enumerator)) {}

  std::string name;
  int value;
};

/// What one value may be. Made by the functions below, and refined by chaining its methods.
struct Rule {
  enum class Kind {
    kNumber,
    kInteger,
    kBoolean,
    kText,
    kFile,
    kChoice,
    kList,    ///< Of parts[0].
    kRecord,  ///< A map whose keys are those of `parts`.
    kNamed,   ///< A map from names of the user's to parts[0].
    kTyped,   ///< The record among `parts` whose key the map's `type` gives.
    kEither,  ///< The first of `parts` that takes a scalar, a list or a map, as the value is.
  };

  Kind kind = Kind::kNumber;
  std::string key;
  std::string meaning;
  std::vector<Rule> parts;
  std::vector<Choice> choices;
  /// Of a number, or of the length of a list or map.
  Bound lower{-kMaxMagnitude};
  Bound upper{kMaxMagnitude};
  bool required = true;
  std::optional<Node> fallback;
  std::vector<std::string> excused;
  bool excludes_excused = false;
  std::string shorthand_key;
  std::string implying_key;
  bool takes_lone_item = false;
  std::function<void(Node&, Report&)> preparation;

  Rule above(double bound) &&;
  Rule at_least(double bound) &&;
  Rule below(double bound) &&;
  Rule at_most(double bound) &&;

  Rule optional() &&;
  /// The default: a number, a truth value or an enumerator.
  template <class T>
  Rule otherwise(T value) && {
    if constexpr (std::is_enum_v<T>) {
      return std::move(*this).otherwise_number(static_cast<int>(value));
    } else {
      return std::move(*this).otherwise_number(static_cast<double>(value));
    }
  }
  Rule otherwise_text(std::string text) &&;
  /// An absent record takes the defaults of its keys; an absent vector is zero.
  Rule otherwise_empty() &&;

  /// With this key, those need not be given.
  Rule excuses(std::vector<std::string> keys) &&;
  /// With this key, those must not be given. Of two rivals, the one from a later --set wins.
  Rule instead_of(std::vector<std::string> keys) &&;
  /// A bare value stands for a map with this one key.
  Rule shorthand(std::string name) &&;
  /// A map that has this key and no `type` is of this type.
  Rule implied_by(std::string name) &&;
  /// A bare item stands for a list of one.
  Rule or_lone_item() &&;
  /// Adjusts a map after its keys are recognised and before its values are checked.
  Rule prepared_by(std::function<void(Node&, Report&)> adjust) &&;

  /// Whether the map has a key that excuses this one of the record's.
  bool is_excused(const std::string& name, const Node& map) const;

 private:
  Rule otherwise_number(double value) &&;
};

Rule number(std::string key, std::string meaning);
Rule positive(std::string key, std::string meaning);
Rule integer(std::string key, std::string meaning);
Rule boolean(std::string key, std::string meaning);
Rule text(std::string key, std::string meaning);
/// An existing file. Conforming makes its path absolute.
Rule file(std::string key, std::string meaning);
Rule choice(std::string key, std::string meaning, std::vector<Choice> choices);
/// One to three numbers.
Rule vector(std::string key, std::string meaning);
Rule pair(std::string key, std::string meaning, Rule item);
Rule list(std::string key, std::string meaning, Rule item);
Rule record(std::string key, std::string meaning, std::vector<Rule> keys);
Rule named(std::string key, std::string meaning, Rule item);
/// Conforming gives `type` the place of its record in `types` as its value.
Rule typed(std::string key, std::string meaning, std::vector<Rule> types);
Rule either(std::string key, std::string meaning, std::vector<Rule> forms);

/// Checks the tree against the rule, and leaves it canonical: keys spelt and ordered as the rule
/// has them, numbers parsed, defaults filled in, and each mistaken or missing value kRefused.
void conform(Node& node, const Rule& rule, Report& report);

}  // namespace starstate::deck
