// The cost of one solve, for each method and each family of reference problems.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <map>
#include <string>

#include "riemann/cases.hpp"

namespace starstate::riemann {
namespace {

using References = std::vector<cases::Reference>;

// The R-tree holds the previous pass over the same problems, so its guesses are perfect here.
void time_solves(benchmark::State& state, Method method, const References& references) {
  Solver solver(cases::media(), {.method = method});
  while (state.KeepRunningBatch(std::ssize(references))) {
    solver.begin_step();
    for (const auto& [family, problem, exact] : references) {
      benchmark::DoNotOptimize(solver.solve(problem.left, problem.right));
    }
  }
  const Statistics& counts = solver.statistics();
  const auto solves = static_cast<double>(counts.solves);
  state.counters["outer_iterations"] = static_cast<double>(counts.iterations) / solves;
  state.counters["eos_calls"] = static_cast<double>(counts.eos_calls) / solves;
  double worst = 0;
  for (const auto& [family, problem, exact] : references) {
    worst = std::max(worst, cases::star_error(solver.solve(problem.left, problem.right), exact));
  }
  state.counters["worst_error"] = worst;
}

/// Each star state with its velocities a little apart, as on a settled interface of a flow.
References weakened(References references) {
  for (auto& [family, problem, exact] : references) {
    problem.left.state = exact.left;
    problem.right.state = exact.right;
    problem.left.state.velocity += 1e-3;
    exact = Solver(cases::media(), {.method = Method::kAdaptive, .tolerance = 1e-12})
                .solve(problem.left, problem.right);
  }
  return references;
}

void register_benchmarks() {
  std::map<std::string, References> families{{"all", cases::references()},
                                             {"weak", weakened(cases::references())}};
  for (const auto& reference : cases::references()) families[reference.family].push_back(reference);
  for (const auto& [name, method] : kMethodNames) {
    for (const auto& [family, references] : families) {
      const std::string title = std::string(name) + "/" + family;
      benchmark::RegisterBenchmark(title.c_str(), time_solves, method, references);
    }
  }
}

}  // namespace
}  // namespace starstate::riemann

int main(int count, char** arguments) {
  benchmark::Initialize(&count, arguments);
  if (benchmark::ReportUnrecognizedArguments(count, arguments)) return 2;
  starstate::riemann::register_benchmarks();
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
