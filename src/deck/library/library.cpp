#include "deck/library/library.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "deck/library/unit_system.hpp"
#include "deck/sections/sections.hpp"
#include "deck/yaml.hpp"
#include "text/text.hpp"

namespace starstate::deck {
namespace {

using Form = Node::Kind;

struct Library {
  UnitSystem units;
  Node materials;
};

// Throws InputError, with the library's own file and lines. Its entries may start from built-in
// ones, but it names no further files, so that no library can include itself.
Library parse_library(std::string_view bytes, const std::filesystem::path& file) {
  Report report(file, {});
  Node tree = parse_yaml(decode(bytes, file.string()), 0, report);
  conform(tree, record("", "", {units_rule(), materials_rule()}).prepared_by(expand_library),
          report);
  Library library;
  Report::attempt([&] { library = {read_units(tree, report), tree["materials"]}; });
  report.throw_if_mistaken();
  return library;
}

const Library& built_in() {
  static const Library kLibrary = parse_library(built_in_library(), "the built-in library");
  return kLibrary;
}

// Takes `libraries` out of the deck. They are searched in order, and the built-in one last.
std::vector<Library> take_libraries(Node& deck, Report& report) {
  std::vector<Library> libraries;
  const auto entry = find_key(deck.children, "libraries");
  if (entry == deck.children.end()) return libraries;
  Node files = *entry;
  deck.children.erase(entry);
  conform(files, libraries_rule(), report);
  for (const Node& item : files.items()) {
    const std::string& path = item.accepted().text;
    libraries.push_back(parse_library(read_bytes(path, kMaxDeckMebibytes), path));
  }
  return libraries;
}

UnitSystem units_of(const Node& deck, Report& report) {
  Node holder;
  if (const Node* units = deck.find("units"))
    conform(holder.children.emplace_back(*units), units_rule(), report);
  return read_units(holder, report);
}

// As if it had been typed where the deck names it.
void retype(Node& node, const Place& place) {
  node.place = place;
  if (node.kind != Form::kMap && node.kind != Form::kList) node.kind = Form::kText;
  for (Node& child : node.children) retype(child, place);
}

Node look_up(const Node& name, const std::vector<Library>& libraries, const UnitSystem& units,
             Report& report) {
  if (name.kind != Form::kText) report.refuse(name, "must be the name of a library's material");
  std::vector<std::string> names;
  for (const Library& library : libraries) {
    for (const Node& entry : library.materials.children) names.push_back(entry.key);
    const auto found = find_key(library.materials.children, name.text);
    if (found == library.materials.children.end()) continue;
    Node entry = *found;
    convert(entry, library.units, units, report);
    retype(entry, {name.place.line, 0});
    return entry;
  }
  report.refuse(
      name, fmt::format("the library has no {}; {}", quote(name.text), suggest(name.text, names)));
}

// The constants of one model or law mean nothing to another.
bool names_another_model(const Node& own, const Node& base) {
  return std::ranges::any_of(std::array{"type", "law"}, [&](const char* key) {
    const auto given = find_key(own.children, key);
    return given != own.children.end() &&
           fold(given->text) != fold(base.has(key) ? base[key].text : "linear");
  });
}

bool gives_energy(const Node& entry) {
  const std::string key = fold(entry.key);
  return key == "pressure" || key == "specificenergy" || key == "energydensity";
}

// A null removes the library's key.
void lay_over(Node& own, const Node& base) {
  const bool has_energy = base.key == "state" && std::ranges::any_of(own.children, gives_energy);
  for (const Node& entry : base.children) {
    auto given = find_key(own.children, entry.key);
    if (given != own.children.end() && given->key != entry.key && base.has(given->key)) {
      given = own.children.end();  // the deck's `a` is not the library's `A`
    }
    if (given == own.children.end()) {
      if (!has_energy || !gives_energy(entry)) own.children.push_back(entry);
    } else if (given->kind == Form::kNull) {
      own.children.erase(given);
    } else if (given->kind == Form::kMap && !names_another_model(*given, entry)) {
      lay_over(*given, entry);
    }
  }
}

bool names_library(const Node& material) {
  return find_key(material.children, "library") != material.children.end();
}

void expand(Node& material, const std::vector<Library>& libraries, const UnitSystem& units,
            Report& report) {
  const auto key = find_key(material.children, "library");
  Node name = *key;
  name.path = fmt::format("materials.{}.library", printable(material.key));
  material.children.erase(key);
  lay_over(material, look_up(name, libraries, units, report));
}

}  // namespace

Rule libraries_rule() {
  return list("libraries", "files of materials, searched before the built-in library", file("", ""))
      .or_lone_item()
      .optional();
}

const Rule& library_rule() {
  static const Rule kFile = record("", "", {units_rule(), libraries_rule(), materials_rule()})
                                .prepared_by(expand_library);
  return kFile;
}

void expand_library(Node& deck, Report& report) {
  std::vector<Library> libraries;
  UnitSystem units;
  const bool has_libraries = Report::attempt([&] { libraries = take_libraries(deck, report); });
  const bool has_units = Report::attempt([&] { units = units_of(deck, report); });
  const auto materials = find_key(deck.children, "materials");
  if (materials == deck.children.end() || std::ranges::none_of(materials->children, names_library))
    return;
  libraries.push_back(built_in());
  for (Node& material : materials->children) {
    if (!names_library(material)) continue;
    if (has_libraries && has_units &&
        Report::attempt([&] { expand(material, libraries, units, report); }))
      continue;
    material.kind = Form::kRefused;
  }
}

Node built_in_materials() { return built_in().materials; }

}  // namespace starstate::deck
