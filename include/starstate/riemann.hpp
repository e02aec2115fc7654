// The exact Riemann problem between two materials. Needs neither MPI nor PETSc.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "starstate/eos.hpp"

namespace starstate::riemann {

struct State {
  double density = 0;
  double velocity = 0;
  double pressure = 0;
};

struct Medium {
  std::string name;
  Eos eos;
  /// The material cavitates here: no fan takes it lower.
  double min_pressure = -kInfinity;
};

/// One side of a problem: a medium, by its place in the solver's list, and its state.
struct Side {
  int medium = 0;
  State state;
};

enum class Status {
  kOk,
  kVacuum,  ///< The sides part faster than they can expand: each has its own star state.
  kFailed,  ///< The iteration did not converge; the states are the best found, and finite.
};

struct Solution {
  Status status = Status::kOk;
  State left;   ///< The star state left of the contact.
  State right;  ///< With kOk, its pressure and velocity equal those of `left`.
};

enum class Method { kBaseline, kTrajectory, kAdaptive, kRtree, kFast };
enum class InitialGuess { kAcoustic, kRtree };

struct Options {
  Method method = Method::kFast;
  InitialGuess initial_guess = InitialGuess::kAcoustic;
  double tolerance = 1e-9;
  /// Steps through a fan, for the methods that do not adapt them.
  int steps = 1000;
};

struct Statistics {
  std::int64_t solves = 0;
  std::int64_t iterations = 0;
  std::int64_t eos_calls = 0;
  std::int64_t vacuum = 0;
  std::int64_t failures = 0;
  double rtree_seconds = 0;
};

class Solver {
 public:
  explicit Solver(std::vector<Medium> media, const Options& options = {});
  Solver(Solver&&) noexcept;
  Solver& operator=(Solver&&) noexcept;
  ~Solver();

  /// Throws std::domain_error, naming the side, for a state outside its medium's domain.
  Solution solve(const Side& left, const Side& right);

  /// Makes the solutions since the last call the source of the R-tree's guesses.
  void begin_step();

  const Statistics& statistics() const;

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace starstate::riemann
