// FIVER (Farhat, Gerbeau and Rallu, J. Comput. Phys. 231, 2012): at a face between two materials,
// each cell takes its flux against its own star state of the exact Riemann problem. Both states
// are extrapolated to where the interface really lies, which makes the flux second order.
#pragma once

#include <vector>

#include "flow/sweep.hpp"
#include "interface/band.hpp"
#include "interface/contact.hpp"
#include "interface/reconstruction.hpp"

namespace starstate {

/// What is known of the interface at one of the band's crossings. Pairs are lower, then upper.
struct CrossingState {
  ContactProblem problem;
  /// The interface's position above the face, in half widths of each cell.
  std::array<double, 2> offset{};
  std::array<Primitive, 2> half_slope;
  std::array<riemann::Side, 2> sides;
  riemann::Solution solution;
  Contact contact;
  int special_face = 0;  ///< Its place among its axis's special faces.
};

class Fiver {
 public:
  Fiver(const LevelSet& level_set, const Closures& closures, const SchemeOptions& scheme,
        ContactSolver contacts);

  /// Finds the normal and the position of the interface at each crossing. They hold for a step.
  void locate(const Band& band);

  /// Needs the state's ghosts.
  void compute_fluxes(const Band& band, const FlowState& state, RepairLog& repairs);

  const SpecialFaces& special_faces() const { return special_; }
  const std::vector<CrossingState>& crossings() const { return crossings_; }

  /// The largest Courant rate of any star state.
  double largest_courant_rate(const Band& band) const;

  const riemann::Statistics& riemann_statistics() const { return contacts_.solver().statistics(); }
  double riemann_seconds() const { return riemann_seconds_; }

 private:
  void pose(const Face& face, const Reconstruction& slopes, CrossingState& crossing,
            RepairLog& repairs) const;
  void solve_all(const Band& band, RepairLog& repairs);
  void set_interface_flux(const Face& face, CrossingState& crossing);
  void set_plain_flux(const Face& face, const Reconstruction& slopes, SpecialFace& special) const;

  const LevelSet& level_set_;
  const Closures& closures_;
  SchemeOptions scheme_;
  ContactSolver contacts_;
  std::vector<CrossingState> crossings_;
  SpecialFaces special_;
  double riemann_seconds_ = 0;
};

}  // namespace starstate
