// A deck as a tree of values that remember where they were typed.
#pragma once

#include <exception>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace starstate::deck {

struct Place {
  int line = 0;
  int override_number = 0;  ///< 0 for the file, or n for the nth --set.
};

/// Abandons work on a value whose mistake is already in the Report.
struct Abandoned : std::exception {};

/// YAML gives nulls, texts, lists and maps. Conforming to a Rule makes the other kinds.
struct Node {
  enum class Kind { kNull, kText, kList, kMap, kNumber, kInteger, kBoolean, kRefused };

  Kind kind = Kind::kNull;
  std::string key;  ///< Within a map.
  std::string text;
  double value = 0;  ///< A number, a truth value, or the enumerator that a text names.
  std::vector<Node> children;
  Place place;
  std::string path;  ///< Such as "initial[1].shape".
  bool has_anchor = false;

  const Node* find(std::string_view name) const {
    for (const Node& child : children) {
      if (child.key == name) return &child;
    }
    return nullptr;
  }
  bool has(std::string_view name) const { return find(name) != nullptr; }

  // The rest throw Abandoned where conforming has refused the value.
  const Node& accepted() const {
    if (kind == Kind::kRefused) throw Abandoned();
    return *this;
  }
  const Node& operator[](std::string_view name) const {
    return accepted().children.at(index_of(name)).accepted();
  }
  const std::vector<Node>& items() const { return accepted().children; }
  double number() const { return accepted().value; }

  /// As an integer, a truth value or an enumerator.
  template <class T>
  T as() const {
    return static_cast<T>(static_cast<long long>(number()));
  }
  std::optional<double> number_if(std::string_view name) const {
    return has(name) ? std::optional((*this)[name].number()) : std::nullopt;
  }

 private:
  std::size_t index_of(std::string_view name) const {
    return has(name) ? static_cast<std::size_t>(find(name) - children.data()) : children.size();
  }
};

}  // namespace starstate::deck
