// starstate riemann --materials YAML --cases CSV.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cli/riemann_report.hpp"
#include "starstate/errors.hpp"
#include "text/csv.hpp"
#include "text/text.hpp"

namespace starstate::cli {
namespace {

constexpr std::size_t kMostMistakes = 20;
/// The R-tree learns from the rows before, in blocks that stand for time steps.
constexpr std::size_t kRowsPerStep = 64;

struct Case {
  riemann::Side left;
  riemann::Side right;
};

CsvColumns case_columns() {
  CsvColumns columns;
  for (const char* side : {"left", "right"}) {
    for (const char* quantity : {"material", "density", "velocity", "pressure"}) {
      columns.names.push_back(fmt::format("{}_{}", side, quantity));
    }
  }
  return columns;
}

riemann::Side read_side(const CsvTable& table, std::size_t row, const std::string& side,
                        const Materials& materials) {
  const std::string name = table.text(row, side + "_material");
  if (name.empty()) {
    throw InputError(fmt::format("{}: {}_material is empty; a row that is no case can begin with #",
                                 table.where(row), side));
  }
  const auto material = std::ranges::find(materials, name, &Material::name);
  if (material == materials.end()) {
    std::vector<std::string> known;
    for (const Material& each : materials) known.push_back(each.name);
    throw InputError(fmt::format("{}: {}_material: unknown material {}; {}", table.where(row), side,
                                 quote(name), suggest(name, known)));
  }
  const riemann::State state{table.number(row, side + "_density"),
                             table.number(row, side + "_velocity"),
                             table.number(row, side + "_pressure")};
  std::optional<std::string> error = domain_error(material->eos, state.density, state.pressure);
  if (material->is_void) error = "a Riemann problem needs matter on both sides, and no void";
  if (!error && state.pressure < material->min_pressure) {
    error = fmt::format("pressure {} is below its min_pressure, {}", state.pressure,
                        material->min_pressure);
  }
  if (error) {
    throw InputError(
        fmt::format("{}: the {} state ({}): {}", table.where(row), side, name, *error));
  }
  return {static_cast<int>(material - materials.begin()), state};
}

std::vector<Case> read_cases(const CsvTable& table, const Materials& materials) {
  std::vector<Case> cases;
  std::vector<std::string> mistakes;
  for (std::size_t row = 0; row < table.rows() && mistakes.size() < kMostMistakes; ++row) {
    try {
      cases.push_back(
          {read_side(table, row, "left", materials), read_side(table, row, "right", materials)});
    } catch (const InputError& error) {
      mistakes.emplace_back(error.what());
    }
  }
  if (mistakes.size() == kMostMistakes) mistakes.emplace_back("  Later rows were not checked.");
  if (!mistakes.empty()) throw InputError(fmt::format("{}", fmt::join(mistakes, "\n")));
  return cases;
}

/// With a vacuum, the velocity is that of the cavity's middle.
std::string format_row(const riemann::Solution& solution) {
  const auto& [status, left, right] = solution;
  return fmt::format("{},{},{},{},{}\n", status_name(status), left.pressure,
                     0.5 * (left.velocity + right.velocity), left.density, right.density);
}

}  // namespace

void print_cases(const std::filesystem::path& file, const Materials& materials,
                 const riemann::Options& options, std::ostream& out) {
  const CsvTable table = read_csv(file, case_columns());
  const std::vector<Case> cases = read_cases(table, materials);
  riemann::Solver solver = make_solver(materials, options);
  std::string text = "status,pressure,velocity,left_density,right_density\n";
  std::optional<std::size_t> first_failure;
  for (std::size_t row = 0; row < cases.size(); ++row) {
    if (row % kRowsPerStep == 0) solver.begin_step();
    try {
      text += format_row(solver.solve(cases[row].left, cases[row].right));
    } catch (const std::domain_error& error) {
      throw InputError(fmt::format("{}: {}", table.where(row), error.what()));
    }
    if (!first_failure && solver.statistics().failures > 0) first_failure = row;
  }
  out << text;
  if (first_failure) {
    throw RunError(fmt::format("{}: no solution was found; rows with the status 'failed': {}",
                               table.where(*first_failure), solver.statistics().failures));
  }
}

}  // namespace starstate::cli
