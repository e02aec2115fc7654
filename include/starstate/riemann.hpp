// The exact Riemann problem between two materials. Needs neither MPI nor PETSc.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "starstate/eos.hpp"

namespace starstate::riemann {

struct State {
  double density = 0;
  double velocity = 0;
  double pressure = 0;
};

/// An equation of state of the caller's own. Where it has no state, it may return NaN.
class CustomEos {
 public:
  virtual ~CustomEos() = default;
  virtual double specific_energy(double density, double pressure) const = 0;
  virtual double sound_speed_squared(double density, double pressure) const = 0;
  /// Densities lie strictly below this.
  virtual double max_density() const { return kInfinity; }
  /// Pressures lie strictly above this.
  virtual double lowest_pressure() const { return -kInfinity; }
};

struct Medium {
  std::string name;
  Eos eos;
  /// The material cavitates here: no fan takes it lower.
  double min_pressure = -kInfinity;
  /// If set, this takes the place of `eos`.
  std::shared_ptr<const CustomEos> custom_eos = nullptr;
};

/// One side of a problem: a medium, by its place in the solver's list, and its state.
struct Side {
  int medium = 0;
  State state;
};

enum class Status {
  kOk,
  /// The sides part faster than they can expand. Each has its own velocity and density at the
  /// cavity's pressure, which is the lowest that both can reach.
  kVacuum,
  kFailed,  ///< The iteration did not converge; the states are the best found, and finite.
};

struct Solution {
  Status status = Status::kOk;
  State left;   ///< The star state left of the contact.
  State right;  ///< With kOk, its pressure and velocity equal those of `left`.
};

/// A shock, whose two speeds are equal, or a fan from its head to its tail.
struct Wave {
  bool is_shock = false;
  double head_speed = 0;
  double tail_speed = 0;
};

struct Waves {
  Wave left;
  Wave right;
};

enum class Region { kLeft, kCavity, kRight };

/// The solution on one ray x / t.
struct Sample {
  Region region = Region::kLeft;
  State state;
};

/// The first four are simulations (i) to (iv) of Ma et al.
enum class Method { kBaseline, kTrajectory, kAdaptive, kRtree, kFast };
enum class InitialGuess { kAcoustic, kRtree };

inline constexpr std::array<std::pair<std::string_view, Method>, 5> kMethodNames{{
    {"baseline", Method::kBaseline},
    {"trajectory", Method::kTrajectory},
    {"adaptive", Method::kAdaptive},
    {"rtree", Method::kRtree},
    {"fast", Method::kFast},
}};

struct Options {
  Method method = Method::kFast;
  /// The paper's method 4. Method::kRtree implies it.
  InitialGuess initial_guess = InitialGuess::kAcoustic;
  /// Relative, between 0 and 1.
  double tolerance = 1e-9;
  /// Steps through a fan, for the methods that do not adapt them.
  int steps = 1000;

  // The paper's methods 1 to 3. Each, if set, overrides what `method` implies. They do not apply to
  // Method::kFast.
  std::optional<bool> integrate_in_pressure = std::nullopt;
  std::optional<bool> store_trajectory = std::nullopt;
  std::optional<bool> adapt_steps = std::nullopt;
};

/// Why the options are impossible, or nothing if they are sound.
std::optional<std::string> options_error(const Options& options);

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
  /// Throws std::invalid_argument for impossible options or constants.
  explicit Solver(std::vector<Medium> media, const Options& options = {});
  Solver(Solver&&) noexcept;
  Solver& operator=(Solver&&) noexcept;
  ~Solver();

  /// Gives a medium another built-in equation of state, for a caller whose materials vary from one
  /// problem to the next. Throws std::invalid_argument for impossible constants.
  void redefine(int medium, const Eos& eos, double min_pressure);

  /// Throws std::domain_error, naming the side, for a state outside its medium's domain.
  Solution solve(const Side& left, const Side& right);

  /// The outer waves of a problem, given its solution.
  Waves waves(const Side& left, const Side& right, const Solution& solution) const;

  /// The state at x / t = `speed` of a problem, given its solution.
  Sample sample(const Side& left, const Side& right, const Solution& solution, double speed) const;

  /// Makes the solutions since the last call the source of the R-tree's guesses.
  void begin_step();

  const Statistics& statistics() const;

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace starstate::riemann
