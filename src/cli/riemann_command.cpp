// starstate riemann: exact solutions, of a 1D deck or of every row of a table.
#include <fmt/format.h>

#include <iostream>
#include <memory>
#include <optional>

#include "cli/command.hpp"
#include "cli/riemann_report.hpp"
#include "deck/deck.hpp"
#include "starstate/errors.hpp"
#include "text/text.hpp"

namespace starstate::cli {
namespace {

struct RiemannArguments {
  std::string deck;
  std::vector<std::string> overrides;
  std::string materials;
  std::string cases;
  std::optional<std::string> method;
  std::optional<double> tolerance;
  std::optional<int> steps;
};

riemann::Method method_named(const std::string& name) {
  std::vector<std::string> known;
  for (const auto& [word, method] : riemann::kMethodNames) {
    if (word == fold(name)) return method;
    known.emplace_back(word);
  }
  throw InputError(
      fmt::format("--method: unknown method {}; {}", quote(name), suggest(name, known)));
}

riemann::Options overridden(riemann::Options options, const RiemannArguments& arguments) {
  if (arguments.method) options.method = method_named(*arguments.method);
  options.tolerance = arguments.tolerance.value_or(options.tolerance);
  options.steps = arguments.steps.value_or(options.steps);
  if (const auto error = riemann::options_error(options)) throw InputError(*error);
  return options;
}

bool has_sources(const SourceOptions& sources) {
  return norm(sources.gravity) > 0 || sources.laser || sources.changes_phase() ||
         !sources.tensions.empty() || !sources.transport.empty();
}

void solve(const RiemannArguments& arguments) {
  if (!arguments.deck.empty()) {
    Deck read = read_deck(arguments.deck, arguments.overrides);
    if (has_sources(read.problem.sources)) {
      read.warnings.push_back(
          arguments.deck +
          ": the exact solution leaves out gravity, lasers, phase changes and diffusion");
    }
    print_warnings(read.warnings);
    read.problem.riemann = overridden(read.problem.riemann, arguments);
    print_shock_tube(read.problem, arguments.deck, std::cout);
  } else if (!arguments.cases.empty() && !arguments.materials.empty()) {
    const riemann::Options options = overridden({}, arguments);
    print_cases(arguments.cases, read_materials(arguments.materials), options, std::cout);
  } else {
    throw InputError("riemann needs a DECK, or both --materials and --cases");
  }
}

}  // namespace

Command riemann_command(CLI::App& program) {
  const auto arguments = std::make_shared<RiemannArguments>();
  CLI::App* parser = program.add_subcommand(
      "riemann", "Solve a 1D two-state deck exactly, or each Riemann problem of a table");
  CLI::Option* deck =
      parser->add_option("deck", arguments->deck, "Prints its star state, waves and profile")
          ->type_name("DECK");
  add_set_option(*parser, arguments->overrides)->needs(deck);
  parser->add_option("--materials", arguments->materials, "A file with a materials section")
      ->type_name("YAML")
      ->excludes(deck);
  parser
      ->add_option("--cases", arguments->cases,
                   "Columns left_ and right_ material, density, velocity and pressure")
      ->type_name("CSV")
      ->excludes(deck);
  parser
      ->add_option("--method", arguments->method,
                   "fast (the default), baseline, trajectory, adaptive or rtree")
      ->type_name("NAME");
  const riemann::Options usual;
  parser->add_option("--tolerance", arguments->tolerance,
                     fmt::format("Relative; {} by default", usual.tolerance));
  parser->add_option(
      "--steps", arguments->steps,
      fmt::format("Through a fan, for baseline and trajectory; {} by default", usual.steps));
  return {parser, [arguments] { solve(*arguments); }};
}

}  // namespace starstate::cli
