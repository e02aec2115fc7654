#include "deck/json.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <nlohmann/json.hpp>

namespace starstate::deck {
namespace {

using Json = nlohmann::ordered_json;
using Kind = Rule::Kind;

Json json_of(const Node& node) {
  Json json = node.kind == Node::Kind::kList ? Json::array() : Json::object();
  switch (node.kind) {
    case Node::Kind::kNumber:
      return node.value;
    case Node::Kind::kInteger:
      return node.as<std::int64_t>();
    case Node::Kind::kBoolean:
      return node.as<bool>();
    case Node::Kind::kList:
      for (const Node& item : node.children) json.push_back(json_of(item));
      return json;
    case Node::Kind::kMap:
      for (const Node& entry : node.children) json[entry.key] = json_of(entry);
      return json;
    default:
      return node.text;
  }
}

Json schema_of(const Rule& rule);

Json any_of(Json forms) { return forms.size() == 1 ? forms[0] : Json{{"anyOf", std::move(forms)}}; }

Json requiring(const std::string& key) { return {{"required", Json::array({key})}}; }

void add_bounds(Json& schema, const Rule& rule, const char* lower, const char* upper) {
  const auto add = [&](const char* keyword, double bound) {
    if (std::abs(bound) >= kMaxMagnitude) return;
    schema[keyword] =
        bound == std::floor(bound) ? Json(static_cast<std::int64_t>(bound)) : Json(bound);
  };
  add(rule.lower.inclusive ? lower : "exclusiveMinimum", rule.lower.value);
  add(rule.upper.inclusive ? upper : "exclusiveMaximum", rule.upper.value);
}

// To a YAML 1.1 reader 1e5 is a string, and 1.0d5 is one to any.
Json number_schema(const Rule& rule) {
  Json schema{{"type", Json::array({rule.kind == Kind::kInteger ? "integer" : "number", "string"})},
              {"pattern", R"(^[-+]?(\d+\.?\d*|\.\d+)([eEdD][-+]?\d+)?$)"}};
  add_bounds(schema, rule, "minimum", "maximum");
  return schema;
}

// An editor completes from the list; the pattern admits the other spellings.
Json choice_schema(const std::vector<Choice>& choices) {
  Json names = Json::array();
  std::string pattern;
  for (const Choice& option : choices) {
    names.push_back(option.name);
    if (!pattern.empty()) pattern += '|';
    for (const char c : option.name) {
      if (c >= 'a' && c <= 'z') {
        pattern += {'[', c, static_cast<char>(c - 'a' + 'A'), ']'};
      } else {
        pattern += c == '_' ? "[-_ ]?" : std::string(1, c);
      }
    }
  }
  return any_of(
      Json::array({{{"enum", names}}, {{"type", "string"}, {"pattern", "^(" + pattern + ")$"}}}));
}

void add_presence(Json& schema, const Rule& part, const Rule& record) {
  Json ways = Json::array({requiring(part.key)});
  for (const Rule& other : record.parts) {
    if (std::ranges::count(other.excused, part.key) == 0) continue;
    ways.push_back(requiring(other.key));
    if (other.excludes_excused) {
      schema["allOf"].push_back({{"not", {{"required", Json::array({part.key, other.key})}}}});
    }
  }
  if (part.required && ways.size() == 1) schema["required"].push_back(part.key);
  if (part.required && ways.size() > 1) schema["allOf"].push_back(any_of(ways));
}

Json record_schema(const Rule& record) {
  Json schema{{"type", "object"}, {"additionalProperties", false}};
  for (const Rule& part : record.parts) add_presence(schema, part, record);
  Json forms = Json::array();
  for (const Rule& part : record.parts) {
    schema["properties"][part.key] = schema_of(part);
    if (part.key == record.shorthand_key) forms.push_back(schema_of(part));
  }
  forms.push_back(schema);
  return any_of(forms);
}

Json typed_schema(const Rule& rule) {
  Json forms = Json::array();
  std::vector<Choice> bare;
  for (std::size_t n = 0; n < rule.parts.size(); ++n) {
    const Rule& type = rule.parts[n];
    Json form = record_schema(type);
    if (!form.contains("required")) bare.push_back(rule.choices[n]);
    if (type.implying_key.empty()) form["required"].push_back("type");
    forms.push_back(form);
  }
  if (!bare.empty()) forms.push_back(choice_schema(bare));
  return any_of(forms);
}

Json collection_schema(const Rule& rule) {
  const Json item = schema_of(rule.parts[0]);
  if (rule.kind == Kind::kNamed) {
    Json schema{{"type", "object"}, {"additionalProperties", item}};
    add_bounds(schema, rule, "minProperties", "maxProperties");
    return schema;
  }
  Json schema{{"type", "array"}, {"items", item}};
  add_bounds(schema, rule, "minItems", "maxItems");
  return rule.takes_lone_item ? any_of(Json::array({schema, item})) : schema;
}

Json bare_schema(const Rule& rule) {
  Json forms = Json::array();
  switch (rule.kind) {
    case Kind::kNumber:
    case Kind::kInteger:
      return number_schema(rule);
    case Kind::kBoolean:
      return any_of(Json::array({{{"type", "boolean"}}, {{"enum", {"yes", "no", "on", "off"}}}}));
    case Kind::kChoice:
      return choice_schema(rule.choices);
    case Kind::kRecord:
      return record_schema(rule);
    case Kind::kTyped:
      return typed_schema(rule);
    case Kind::kList:
    case Kind::kNamed:
      return collection_schema(rule);
    case Kind::kEither:
      for (const Rule& form : rule.parts) forms.push_back(schema_of(form));
      return any_of(forms);
    default:
      return {{"type", Json::array({"string", "number"})}};
  }
}

Json schema_of(const Rule& rule) {
  Json schema = Json::object();
  if (!rule.meaning.empty()) schema["description"] = rule.meaning;
  if (rule.fallback && rule.fallback->kind != Node::Kind::kMap) {
    Node value = *rule.fallback;
    Report unused({}, {});
    conform(value, rule, unused);
    schema["default"] = json_of(value);
  }
  schema.update(bare_schema(rule));
  return schema;
}

// Moves each sizeable part that occurs more than once, such as a shape or a side, to `definitions`.
class Sharer {
 public:
  explicit Sharer(const Json& schema) { count(schema); }

  void share(Json& schema, const std::string& key) {
    if (!schema.is_structured()) return;
    const std::string form = form_of(schema);
    for (const auto& [name, part] : schema.items()) {
      const bool is_structure = schema.is_array() || name == "anyOf" || name == "items";
      share(part, is_structure ? key : name);
    }
    if (form.empty() || uses_.at(form) < 2) return;
    Json reference = Json::object();
    for (const char* note : kNotes) {
      if (schema.contains(note)) reference[note] = schema[note];
      schema.erase(note);
    }
    const auto [named, is_new] = names_.emplace(form, key + "_" + std::to_string(names_.size()));
    if (is_new) definitions_[named->second] = schema;
    reference["allOf"].push_back({{"$ref", "#/definitions/" + named->second}});
    schema = reference;
  }

  const Json& definitions() const { return definitions_; }

 private:
  static constexpr std::array kNotes{"description", "default"};

  static std::string form_of(Json schema) {
    if (!schema.contains("anyOf") && !schema.contains("pattern")) return "";
    for (const char* note : kNotes) schema.erase(note);
    return schema.dump();
  }

  // The parts of a repeat are shared along with it, and do not count again.
  void count(const Json& schema) {
    if (!schema.is_structured()) return;
    const std::string form = form_of(schema);
    if (!form.empty() && ++uses_[form] > 1) return;
    for (const Json& part : schema) count(part);
  }

  std::map<std::string, int> uses_;
  std::map<std::string, std::string> names_;
  Json definitions_;
};

}  // namespace

std::string to_json(const Node& deck) {
  return json_of(deck).dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string to_schema(const Rule& deck) {
  Json schema{{"$schema", "http://json-schema.org/draft-07/schema#"}, {"title", "Starstate deck"}};
  schema.update(schema_of(deck));
  schema["patternProperties"]["^x-"] = Json::object();
  Sharer sharer(schema);
  sharer.share(schema, "");
  schema["definitions"] = sharer.definitions();
  return schema.dump(1) + "\n";
}

}  // namespace starstate::deck
