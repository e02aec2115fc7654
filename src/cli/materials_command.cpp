// starstate materials [NAME]: the built-in library.
#include <fmt/format.h>

#include <memory>

#include "cli/command.hpp"
#include "deck/library/library.hpp"
#include "starstate/errors.hpp"
#include "text/text.hpp"

namespace starstate::cli {
namespace {

void print_list(const deck::Node& materials) {
  for (const deck::Node& entry : materials.items()) {
    const std::string& validity = entry["validity"].text;
    fmt::print("{:<20} {:<14} {}\n", entry.key, entry["eos"]["type"].text,
               validity.substr(0, validity.find_first_of(";.")));
  }
  fmt::print(
      "\n'starstate materials NAME' prints one, in SI units. A deck uses it as\n"
      "  materials: {{mine: {{library: NAME}}}}\n");
}

// As it stands in the file, with its comments.
void print_entry(const std::string& name) {
  bool is_inside = false;
  for (const std::string_view line : split(deck::built_in_library(), '\n')) {
    is_inside = line == "  " + name + ":" || (is_inside && line.starts_with("    "));
    if (is_inside) fmt::print("{}\n", line.substr(2));
  }
}

void print_materials(const std::string& name) {
  const deck::Node materials = deck::built_in_materials();
  if (name.empty()) return print_list(materials);
  std::vector<std::string> names;
  for (const deck::Node& entry : materials.items()) {
    if (fold(entry.key) == fold(name)) return print_entry(entry.key);
    names.push_back(entry.key);
  }
  throw InputError(fmt::format("the library has no {}; {}", quote(name), suggest(name, names)));
}

}  // namespace

Command materials_command(CLI::App& program) {
  CLI::App* parser = program.add_subcommand("materials", "List the material library, or print one");
  const auto name = std::make_shared<std::string>();
  parser->add_option("name", *name, "An entry of the library");
  return {parser, [name] { print_materials(*name); }};
}

}  // namespace starstate::cli
