// Follows sound through a long step, with the cells frozen. Let q be a cell's pressure less that at
// the start, Phi its integral over time, and Psi the integral of that. Each face has then swept
// what it would have if all pressures had stayed as they were, less C (Psi_above - Psi_below). So
//
//     Psi'' = max(q, floor),        q = S sum of C (Psi_neighbour - Psi) - O t - G t^2 / 2,
//
// which leapfrog integrates. The stencil reads Psi + kDamping tau Phi, for substeps of length tau:
// that is a bulk viscosity, which damps the shortest waves. After Klemp and Wilhelmson (J. Atmos.
// Sci. 35, 1978).
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "step/long/medium.hpp"
#include "step/long/workspace.hpp"

namespace starstate::long_step {

/// A mixed cell, or one on an open side. Its floor in SoundSystem is -infinity.
struct SpecialCell {
  Index cell = 0;
  double floor = 0;
  Cushion cushion = {};
  /// An open side takes `leak` Phi + `spreading` Psi off its q.
  double leak = 0;
  double spreading = 0;
};

/// Valid in the ghosts that a rank owns. Beyond the sides of the domain all is zero.
struct SoundSystem {
  Loan stiffness;           ///< S: rho c^2 over the volume.
  LoansByAxis conductance;  ///< C: a lower face's area over its mass per area. Zero on the sides.
  Loan outflow;             ///< O.
  Loan growth;              ///< G.
  Loan floor;
  std::vector<SpecialCell> special;  ///< In storage order.
};

/// Collective. The longest substep that is stable, which may be infinite.
double longest_substep(const Grid& grid, const SoundSystem& system);

class Substeps {
 public:
  /// Is told a time within the step, and Phi of the owned cells then.
  using Listener = std::function<void(double, const RealField&)>;

  /// The arguments must outlive it.
  Substeps(const Grid& grid, const SoundSystem& system, Workspace& workspace);

  /// Collective, and to be called once. Leaves Phi and Psi with valid ghosts.
  void advance(double dt, std::int64_t count, const Listener& listener);

  const RealField& impulse() const { return impulse_; }   ///< Phi.
  const RealField& moment() const { return moment_[0]; }  ///< Psi.
  /// max(q, floor) of a special cell at the end of the step.
  double last_rise(Index cell) const;

 private:
  /// The numbers of one substep, and where it has got to.
  struct Sweep {
    double linear = 0;     ///< The factor of O.
    double quadratic = 0;  ///< That of G.
    double kick = 0;       ///< Of q in Phi.
    double of_old = 0;     ///< Of the old and the new Phi in Psi.
    double of_new = 0;
    Box box = {};
    const double* from = nullptr;
    double* to = nullptr;
    std::size_t special = 0;  ///< The first that it has not passed.
  };
  struct SpecialState {
    double old_impulse = 0;
    double rise = 0;
  };

  static Sweep numbers_of(std::int64_t number, std::int64_t count, double length);
  template <int D>
  void pass(std::span<Sweep> sweeps);
  template <int D>
  void advance_slab(Sweep& sweep, const Box& slab);
  template <int D>
  void advance_row(const Sweep& sweep, Index first, Index end);
  void correct(const Sweep& sweep, std::size_t number);

  const Grid& grid_;
  const SoundSystem& system_;
  Loan impulse_;
  std::array<Loan, 2> moment_;  ///< The latest, and room for the next.
  std::vector<SpecialState> special_;
};

}  // namespace starstate::long_step
