#include "deck/yaml.hpp"

#include <fmt/format.h>
#include <yaml-cpp/anchor.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <sstream>

#include "deck/limits.hpp"
#include "text/number.hpp"
#include "text/text.hpp"

namespace starstate::deck {
namespace {

using Kind = Node::Kind;

// yaml-cpp's own tree accepts duplicate keys, ignores merge keys and lets an alias hold itself, so
// this builds a tree from the parser's events.
class TreeBuilder : public YAML::EventHandler {
 public:
  TreeBuilder(int override_number, Report& report)
      : override_number_(override_number), report_(report) {}

  Node take_root() { return std::move(root_); }

  int line_of_innermost() const { return open_.empty() ? 0 : open_.back().node.place.line; }
  const YAML::Mark& start_of_document() const { return document_; }

  void OnDocumentStart(const YAML::Mark& mark) override {
    document_ = mark;
    anchors_.clear();
  }
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    add(start(Kind::kNull, mark), anchor);
  }
  void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                const std::string& text) override {
    Node node = start(Kind::kText, mark);
    if (text.size() > kMaxTextBytes) {
      stop(node, fmt::format("a key or value is over the limit of {} bytes", kMaxTextBytes));
    }
    node.text = text;
    add(std::move(node), anchor);
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const Node here = start(Kind::kNull, mark);
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) stop(here, "an alias refers to a value that contains it");
    count(found->second, open_.size(), here);
    Node copy = found->second;
    copy.place = here.place;
    add(std::move(copy), YAML::NullAnchor);
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open_.push_back({start(Kind::kList, mark), anchor, {}, {}, {}});
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open_.push_back({start(Kind::kMap, mark), anchor, {}, {}, {}});
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  struct Open {
    Node node;
    YAML::anchor_t anchor;
    std::optional<Node> key;           // Awaits its value.
    std::map<std::string, int> lines;  // Of the keys so far.
    std::vector<Node> merged;
  };

  [[noreturn]] void stop(const Node& at, const std::string& text) { report_.refuse(at, text); }

  Node start(Kind kind, const YAML::Mark& mark) {
    Node node;
    node.kind = kind;
    node.place = {mark.line + 1, override_number_};
    count(node, open_.size(), node);
    return node;
  }

  // Before anything is copied. A long text weighs as several values.
  void count(const Node& node, std::size_t depth, const Node& at) {
    if (depth > kMaxNesting) {
      stop(at, fmt::format("nesting is deeper than the limit of {} levels", kMaxNesting));
    }
    values_ += 1 + (node.key.size() + node.text.size()) / sizeof(Node);
    if (values_ > kMaxValues) {
      stop(at, fmt::format("with its aliases expanded the deck is over the limit of {} values",
                           kMaxValues));
    }
    for (const Node& child : node.children) count(child, depth + 1, at);
  }

  void add(Node node, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) {
      count(node, 0, node);
      anchors_[anchor] = node;
      node.has_anchor = true;
    }
    if (open_.empty()) return set_root(std::move(node));
    Open& parent = open_.back();
    if (parent.node.kind == Kind::kList) {
      parent.node.children.push_back(std::move(node));
    } else if (!parent.key) {
      parent.key = std::move(node);
    } else {
      add_entry(parent, *parent.key, std::move(node));
      parent.key.reset();
    }
  }

  void set_root(Node node) {
    if (node.kind == Kind::kNull) return;
    if (root_.kind != Kind::kNull) {
      stop(node, "a second YAML document begins here; look for a stray '---' or wrong indentation");
    }
    root_ = std::move(node);
  }

  void add_entry(Open& map, const Node& key, Node value) {
    if (key.kind != Kind::kText || key.text.empty()) {
      return report_.mistake(key.place, path_to(""), "a key must be a name");
    }
    if (key.text == "<<") return merge(map, std::move(value));
    // Within braces, "1,5" is the value 1 and then the key 5.
    if (value.kind == Kind::kNull && parse_number(key.text) && !map.node.children.empty()) {
      if (Node& last = map.node.children.back(); last.kind == Kind::kText) {
        last.text += "," + key.text;
        return;
      }
    }
    if (const auto [first, is_new] = map.lines.emplace(key.text, key.place.line); !is_new) {
      return report_.mistake(key.place, path_to(key.text),
                             fmt::format("duplicate key, first given on line {}", first->second));
    }
    value.key = key.text;
    value.place = key.place;
    map.node.children.push_back(std::move(value));
  }

  void merge(Open& map, Node value) {
    if (value.kind == Kind::kList) {
      for (Node& item : value.children) merge(map, std::move(item));
    } else if (value.kind == Kind::kMap) {
      std::ranges::move(value.children, std::back_inserter(map.merged));
    } else {
      report_.mistake(value.place, path_to("<<"), "only a map can be merged");
    }
  }

  void close() {
    Open done = std::move(open_.back());
    open_.pop_back();
    const auto own = std::ssize(done.node.children);
    for (Node& entry : done.merged) {
      if (done.lines.emplace(entry.key, 0).second) done.node.children.push_back(std::move(entry));
    }
    // Order numbers the materials, and merged entries are customarily written first.
    std::vector<Node>& entries = done.node.children;
    std::rotate(entries.begin(), entries.begin() + own, entries.end());
    add(std::move(done.node), done.anchor);
  }

  std::string path_to(const std::string& key) const {
    std::string path;
    for (std::size_t n = 0; n + 1 < open_.size(); ++n) {
      const Open& level = open_[n];
      path += level.key ? "." + level.key->text : fmt::format("[{}]", level.node.children.size());
    }
    if (!key.empty()) path += "." + key;
    return printable(path.substr(path.starts_with('.') ? 1 : 0));
  }

  int override_number_;
  Report& report_;
  YAML::Mark document_;
  Node root_;
  std::vector<Open> open_;
  std::map<YAML::anchor_t, Node> anchors_;
  std::size_t values_ = 0;
};

// yaml-cpp takes some tabs for indentation of another depth, and so misreads the structure.
bool report_tabs(const std::vector<std::string_view>& lines, Report& report) {
  bool found = false;
  std::ptrdiff_t brackets = 0;
  for (std::size_t n = 0; n < lines.size(); ++n) {
    const std::string_view code = lines[n].substr(0, lines[n].find('#'));
    const std::size_t first = code.find_first_not_of(" \t");
    if (brackets <= 0 && first != std::string_view::npos && code.find('\t') < first) {
      report.mistake({static_cast<int>(n) + 1, 0}, "",
                     "the line is indented with a tab; YAML allows only spaces there");
      found = true;
    }
    for (const char c : code) brackets += int{c == '[' || c == '{'} - int{c == ']' || c == '}'};
  }
  return found;
}

std::string explain(const std::string& complaint, std::string_view line) {
  namespace said = YAML::ErrorMsg;
  if (trim(line).starts_with("```")) return "remove this line, which is a Markdown fence";
  if (complaint == said::END_OF_MAP_FLOW) return "this '{' lacks its '}', or a comma within";
  if (complaint == said::END_OF_SEQ_FLOW) return "this '[' lacks its ']', or a comma within";
  std::string text = printable(complaint) + " at " + quote(trim(line));
  if (complaint == said::MAP_VALUE || complaint == said::END_OF_MAP ||
      complaint == said::END_OF_SEQ || complaint == said::BLOCK_ENTRY) {
    return text + "; check the indentation, and that each key here and above is followed by ': '";
  }
  return complaint.starts_with(said::INVALID_ESCAPE) ? text + "; write paths with '/'" : text;
}

}  // namespace

Node parse_yaml(const std::string& text, int override_number, Report& report) {
  Node refused;
  refused.kind = Kind::kRefused;
  const std::vector<std::string_view> lines = split(text, '\n');
  if (override_number == 0 && report_tabs(lines, report)) return refused;
  // The remaining tabs only separate words, but yaml-cpp stumbles over some.
  std::string spaced = text;
  std::ranges::replace(spaced, '\t', ' ');
  std::istringstream stream(spaced + "\n");
  TreeBuilder builder(override_number, report);
  try {
    YAML::Parser parser(stream);
    // After a stray comma yaml-cpp finds empty documents for ever.
    for (int documents = 0; parser.HandleNextDocument(builder); ++documents) {
      if (documents > 8)
        throw YAML::ParserException(builder.start_of_document(), "stray comma or '---'");
    }
    return builder.take_root();
  } catch (const YAML::Exception& error) {
    // The parser notices an unclosed bracket only some lines after it.
    const bool unclosed = error.msg == YAML::ErrorMsg::END_OF_MAP_FLOW ||
                          error.msg == YAML::ErrorMsg::END_OF_SEQ_FLOW;
    const int line = std::clamp(unclosed ? builder.line_of_innermost() : error.mark.line + 1, 1,
                                static_cast<int>(lines.size()));
    report.mistake({line, override_number}, "",
                   "not valid YAML: " + explain(error.msg, lines[line - 1]));
  } catch (const Abandoned&) {
    return refused;
  }
  return refused;
}

}  // namespace starstate::deck
