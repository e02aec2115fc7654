#include <chrono>
#include <stdexcept>
#include <utility>

#include "riemann/fast.hpp"
#include "riemann/guess_trees.hpp"
#include "riemann/paper_method.hpp"
#include "riemann/profile.hpp"
#include "starstate/riemann.hpp"

namespace starstate::riemann {
namespace {

/// Adds its lifetime to a total of seconds.
class Timer {
 public:
  explicit Timer(double& total) : total_(total) {}
  Timer(const Timer&) = delete;
  Timer& operator=(const Timer&) = delete;
  ~Timer() { total_ += std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  double& total_;
  Clock::time_point start_ = Clock::now();
};

}  // namespace

std::optional<std::string> options_error(const Options& options) {
  if (!(options.tolerance > 0 && options.tolerance < 1)) {
    return "tolerance must lie between 0 and 1";
  }
  if (options.steps < 1) return "steps must be at least 1";
  if (options.method == Method::kFast &&
      (options.integrate_in_pressure || options.store_trajectory || options.adapt_steps)) {
    return "integrate_in_pressure, store_trajectory and adapt_steps do not apply to the method "
           "fast; choose one of the paper's methods";
  }
  return std::nullopt;
}

class Solver::Implementation {
 public:
  Implementation(std::vector<Medium> media, const Options& options) : effort_(options.tolerance) {
    if (const auto error = options_error(options)) throw std::invalid_argument(*error);
    for (Medium& medium : media) substances_.emplace_back(std::move(medium));
    if (options.method != Method::kFast) paper_method_.emplace(options);
    if (options.method == Method::kRtree || options.initial_guess == InitialGuess::kRtree) {
      trees_.emplace();
    }
  }

  Flank flank(const Side& side, const char* name) const {
    const Flank result{substances_.at(static_cast<std::size_t>(side.medium)), side.state, name};
    result.check_bounds();
    return result;
  }

  void redefine(int medium, const Eos& eos, double min_pressure) {
    substances_.at(static_cast<std::size_t>(medium)).redefine(eos, min_pressure);
  }

  Solution solve(const Side& left, const Side& right) {
    const Flank left_flank = flank(left, "left");
    const Flank right_flank = flank(right, "right");
    bool has_asked = false;  // Only such problems are worth keeping.
    const auto ask = [&] {
      const Timer timer(statistics_.rtree_seconds);
      has_asked = true;
      return trees_->guess(left, right);
    };
    const Lookup lookup = trees_ ? Lookup(std::cref(ask)) : Lookup();
    const Solution solution = paper_method_
                                  ? paper_method_->solve(left_flank, right_flank, lookup, effort_)
                                  : solve_fast(left_flank, right_flank, lookup, effort_);
    if (has_asked && solution.status == Status::kOk) {
      const Timer timer(statistics_.rtree_seconds);
      trees_->record(left, right, solution.left.pressure);
    }
    count(solution.status);
    return solution;
  }

  void begin_step() {
    if (!trees_) return;
    const Timer timer(statistics_.rtree_seconds);
    trees_->rebuild();
  }

  const Statistics& statistics() const { return statistics_; }

 private:
  void count(Status status) {
    ++statistics_.solves;
    statistics_.iterations = effort_.iterations;
    statistics_.eos_calls = effort_.eos_calls;
    if (status == Status::kVacuum) ++statistics_.vacuum;
    if (status == Status::kFailed) ++statistics_.failures;
  }

  std::vector<Substance> substances_;
  std::optional<PaperMethod> paper_method_;
  std::optional<GuessTrees> trees_;
  Effort effort_;
  Statistics statistics_;
};

Solver::Solver(std::vector<Medium> media, const Options& options)
    : implementation_(std::make_unique<Implementation>(std::move(media), options)) {}
Solver::Solver(Solver&&) noexcept = default;
Solver& Solver::operator=(Solver&&) noexcept = default;
Solver::~Solver() = default;

void Solver::redefine(int medium, const Eos& eos, double min_pressure) {
  implementation_->redefine(medium, eos, min_pressure);
}

Solution Solver::solve(const Side& left, const Side& right) {
  return implementation_->solve(left, right);
}

Waves Solver::waves(const Side& left, const Side& right, const Solution& solution) const {
  return {SolvedSide{implementation_->flank(left, "left"), solution.left, -1}.wave(),
          SolvedSide{implementation_->flank(right, "right"), solution.right, 1}.wave()};
}

Sample Solver::sample(const Side& left, const Side& right, const Solution& solution,
                      double speed) const {
  if (speed < solution.left.velocity) {
    const SolvedSide side{implementation_->flank(left, "left"), solution.left, -1};
    return {Region::kLeft, side.sample(speed)};
  }
  if (speed < solution.right.velocity) return {Region::kCavity, {0, speed, solution.left.pressure}};
  const SolvedSide side{implementation_->flank(right, "right"), solution.right, 1};
  return {Region::kRight, side.sample(speed)};
}

void Solver::begin_step() { implementation_->begin_step(); }

const Statistics& Solver::statistics() const { return implementation_->statistics(); }

}  // namespace starstate::riemann
