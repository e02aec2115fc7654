#include "deck/overrides.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "deck/scalars.hpp"
#include "deck/yaml.hpp"
#include "text/text.hpp"

namespace starstate::deck {
namespace {

using Form = Node::Kind;

std::optional<std::size_t> parse_index(std::string_view step) {
  std::size_t index = 0;
  const auto [end, error] = std::from_chars(step.begin(), step.end(), index);
  return error == std::errc{} && end == step.end() ? std::optional(index) : std::nullopt;
}

// Where the path has led so far. Beyond the known keys there is no rule, and conform() complains.
class Cursor {
 public:
  Cursor(Node& deck, const Rule& rule, const Node& setting, Report& report)
      : node_(&deck), rule_(&rule), setting_(setting), report_(report) {}

  /// Takes one step off the front of the path, and makes the value there if it is absent.
  void descend(std::string_view& path) {
    const std::string_view step = first_step(path);
    path.remove_prefix(std::min(step.size() + 1, path.size()));
    if (trim(step).empty()) report_.refuse(setting_, "the path has an empty key");
    parent_ = node_;
    const std::optional<std::size_t> index = parse_index(step);
    const Rule* list = form(Rule::Kind::kList);
    if (index && (list != nullptr || node_->kind == Form::kList)) {
      enter_item(*index, list);
    } else {
      enter_key(std::string(trim(step)), !path.empty());
    }
  }

  void set(Node value) {
    value.key = node_->key;
    value.place = setting_.place;
    *node_ = std::move(value);
  }

  /// False if the deck lacked this key, though it might have had it. An unknown key stays, to be
  /// reported as that.
  bool remove() {
    if (overrides_library_) {
      set({});  // A null takes the library's value away.
      return true;
    }
    if (is_new_) return rule_ == nullptr;
    parent_->children.erase(parent_->children.begin() + (node_ - parent_->children.data()));
    return true;
  }

 private:
  // A name of the user's may itself hold dots.
  std::string_view first_step(std::string_view path) const {
    std::size_t length = std::min(path.find('.'), path.size());
    for (const Node& entry : node_->children) {
      if (path == entry.key || path.starts_with(entry.key + ".")) {
        length = std::max(length, entry.key.size());
      }
    }
    return path.substr(0, length);
  }

  const Rule* form(Rule::Kind kind) const {
    if (rule_ == nullptr || rule_->kind == kind) return rule_;
    if (rule_->kind != Rule::Kind::kEither) return nullptr;
    const auto found = std::ranges::find(rule_->parts, kind, &Rule::kind);
    return found == rule_->parts.end() ? nullptr : &*found;
  }

  static const Rule* rule_of_key(const Rule& rule, const std::string& key) {
    if (rule.kind == Rule::Kind::kNamed) return rule.parts.data();
    if (rule.kind == Rule::Kind::kRecord) {
      const auto found = find_key(rule.parts, key);
      return found == rule.parts.end() ? nullptr : &*found;
    }
    for (const Rule& part : rule.parts) {
      if (const Rule* found = rule_of_key(part, key)) return found;
    }
    return nullptr;
  }

  // What stood there becomes the first item of a list, or the bare value within a map.
  void become(Form form) {
    if (node_->kind == form) return;
    Node former = *node_;
    former.key.clear();
    node_->kind = form;
    node_->children.clear();
    const bool is_off = parse_boolean(former.text) == false;  // Setting a key turns it on.
    if (former.kind != Form::kNull && former.kind != Form::kList && !is_off) {
      node_->children.push_back(std::move(former));
    }
  }

  Node& append(const std::string& key) {
    is_new_ = true;
    Node& added = node_->children.emplace_back();
    added.key = key;
    added.place = setting_.place;
    return added;
  }

  void enter_item(std::size_t index, const Rule* list) {
    if (node_->kind == Form::kNull && list != nullptr && list->fallback) {
      node_->kind = Form::kList;
      node_->children = list->fallback->children;
    }
    become(Form::kList);
    const std::size_t length = node_->children.size();
    if (index > length) {
      report_.refuse(setting_, fmt::format("there is no item {} in a list of {}; they count from 0",
                                           index, length));
    }
    node_ = index == length ? &append("") : &node_->children[index];
    rule_ = list == nullptr ? nullptr : list->parts.data();
  }

  // Keys that fold alike are the same, unless the rules tell them apart.
  bool is_same_key(const std::string& one, const std::string& other) const {
    if (fold(one) != fold(other)) return false;
    return one == other || rule_ == nullptr || !has_both(*rule_, one, other);
  }

  static bool has_both(const Rule& rule, const std::string& one, const std::string& other) {
    if (rule.kind == Rule::Kind::kRecord) {
      return find_key(rule.parts, one) != find_key(rule.parts, other);
    }
    return std::ranges::any_of(rule.parts,
                               [&](const Rule& part) { return has_both(part, one, other); });
  }

  void enter_key(const std::string& key, bool goes_deeper) {
    if (node_->kind == Form::kList && form(Rule::Kind::kRecord) == nullptr) {
      report_.refuse(setting_, quote(key) + " must be the number of an item of the list, from 0");
    }
    become(Form::kMap);
    const bool exact = form(Rule::Kind::kNamed) != nullptr;
    const auto found = std::ranges::find_if(node_->children, [&](const Node& entry) {
      return exact ? entry.key == key : is_same_key(entry.key, key);
    });
    const auto is_library = [](const Node& entry) { return fold(entry.key) == "library"; };
    if (!exact && fold(key) != "library" && std::ranges::any_of(node_->children, is_library))
      overrides_library_ = true;
    if (found != node_->children.end()) {
      node_ = &*found;
    } else {
      if (exact && goes_deeper) refuse_if_misspelt(key);
      node_ = &append(key);
    }
    rule_ = rule_ == nullptr ? nullptr : rule_of_key(*rule_, key);
  }

  // A path into a new entry more likely misspells an old one. NAME={...} adds any name.
  void refuse_if_misspelt(const std::string& name) {
    std::vector<std::string> names;
    for (const Node& entry : node_->children) names.push_back(entry.key);
    if (closest(name, names) == nullptr) return;
    report_.refuse(setting_, "unknown name " + quote(name) + "; " + suggest(name, names));
  }

  Node* node_;
  Node* parent_ = nullptr;
  bool is_new_ = false;
  bool overrides_library_ = false;
  const Rule* rule_;
  const Node& setting_;
  Report& report_;
};

}  // namespace

void apply_override(Node& deck, const Rule& rule, const std::string& setting, int number,
                    Report& report) {
  Node here;
  here.place = {0, number};
  const std::size_t equals = setting.find('=');
  if (equals == std::string::npos) report.refuse(here, "write it as key.path=value");
  const std::string typed(trim(std::string_view{setting}.substr(equals + 1)));
  if (typed.empty()) report.refuse(here, "the value is missing; 'null' removes a key");
  Node value = parse_yaml(printable(typed), number, report).accepted();
  if (value.kind == Form::kNull && fold(typed) != "null" && typed != "~") {
    report.refuse(here, "the value is missing; put it in quotes if it is text");
  }

  std::string dotted(trim(std::string_view{setting}.substr(0, equals)));
  replace_all(dotted, "[", ".");
  replace_all(dotted, "]", "");
  if (dotted.size() > kMaxTextBytes || split(dotted, '.').size() > kMaxNesting) {
    report.refuse(here, "the path is over the limit of length or nesting");
  }
  // Work on a copy, so that a path that fails half-way leaves nothing to cause further mistakes.
  Node changed = deck;
  Cursor cursor(changed, rule, here, report);
  std::string_view path = dotted;
  do {
    cursor.descend(path);
  } while (!path.empty());
  if (value.kind != Form::kNull) {
    cursor.set(std::move(value));
  } else if (!cursor.remove()) {
    return;
  }
  deck = std::move(changed);
}

}  // namespace starstate::deck
