// The pressure p* and the velocity u* of a face that moves with the contact between two cells.
//
// Each side's wave links them by p* - p = -+ W (u* - u), where W is its mass flux. Between
// different materials the exact solver finds W. Within one, and against a void, W = rho (c + s du)
// for a side that is compressed by du, with du taken from the acoustic solution (Dukowicz, J.
// Comput. Phys. 61, 1985).
#pragma once

#include "interface/mixed_cells.hpp"
#include "materials/constituent.hpp"
#include "starstate/riemann.hpp"

namespace starstate::conservative {

struct FaceSide {
  int content = 0;  ///< Its material, or kMixed.
  double density = 0;
  double velocity = 0;  ///< Along the face's axis.
  double pressure = 0;  ///< Exerted.
  bool is_cavitated = false;
  Acoustics acoustics = {};
};

struct Contact {
  double pressure = 0;
  double velocity = 0;
};

/// Whether the two sides' heaviest materials differ, with no void about.
inline bool needs_exact_solver(const FaceSide& lower, const FaceSide& upper) {
  return lower.acoustics.heaviest != upper.acoustics.heaviest && !lower.acoustics.has_void &&
         !upper.acoustics.has_void;
}

/// At least one side must have mass.
Contact approximate_contact(const FaceSide& lower, const FaceSide& upper);

/// A mixed cell pushes a lighter neighbour as a piston would, and yet the remap lets its own thin
/// gas follow. That pumps heat into the neighbour without bound. So gas whose sound is faster than
/// that of either material at the start gives heat to the mixed cell, in proportion to the velocity
/// by which it misses the face. That vanishes where the flow is resolved. Upward, per area and
/// time.
double cooling_flux(const Constituents& constituents, const std::array<FaceSide, 2>& sides,
                    double velocity);

class ExactContacts {
 public:
  /// The constituents must outlive it.
  ExactContacts(const Materials& materials, const Constituents& constituents,
                const riemann::Options& options);

  /// A solve that does not converge is counted, and gives the approximate contact. Throws
  /// std::domain_error for a state that is not finite.
  Contact solve(const FaceSide& lower, const FaceSide& upper);

  riemann::Solver& solver() { return solver_; }
  const riemann::Solver& solver() const { return solver_; }

 private:
  riemann::Side pose(const FaceSide& side, int stand_in);

  const Constituents& constituents_;
  riemann::Solver solver_;
};

}  // namespace starstate::conservative
