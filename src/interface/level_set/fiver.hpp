// FIVER (Farhat, Gerbeau and Rallu, J. Comput. Phys. 231, 2012): at a face between two materials,
// each cell takes its flux against its own star state of the exact Riemann problem. Both states
// are extrapolated to where the interface really lies, which makes the flux second order.
#pragma once

#include <vector>

#include "flow/sweep.hpp"
#include "interface/level_set/band.hpp"
#include "interface/level_set/contact.hpp"
#include "interface/level_set/reconstruction.hpp"

namespace starstate {

/// What is known of the interface at one of the band's crossings. Pairs are lower, then upper.
struct CrossingState {
  ContactProblem problem;
  std::array<double, 2> distance{};  ///< Of each cell from this interface, as the step starts.
  /// The interface's position above the face, in half widths of each cell.
  std::array<double, 2> offset{};
  std::array<double, 2> start_offset{};  ///< At the start of the step.
  std::array<Primitive, 2> half_slope;   ///< Away from the face.
  std::array<riemann::Side, 2> sides;
  riemann::Solution solution;
  Contact contact;
  std::array<Primitive, 2> own_at_face;
  std::array<PointState, 2> star_at_face;
};

class Fiver {
 public:
  Fiver(const LevelSet& level_set, const MaterialLaws& laws, const Discretisation& scheme,
        ContactSolver contacts);

  /// Finds the normal and the position of the interface at each crossing.
  void locate(const Band& band);

  /// Moves the positions on by the last velocities, to this long after the start of the step.
  void anticipate(const Band& band, double elapsed);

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
  void bring_to_face(CrossingState& crossing) const;
  void take_slip_from_upwind(const Face& face, int side, const FlowState& state,
                             CrossingState& crossing) const;
  SpecialFace flux_at_interface(const MixedFace& face) const;
  SpecialFace flux_beside_interface(const MixedFace& face, const Reconstruction& slopes) const;

  const LevelSet& level_set_;
  const MaterialLaws& laws_;
  Discretisation scheme_;
  ContactSolver contacts_;
  std::vector<CrossingState> crossings_;
  SpecialFaces special_;
  double riemann_seconds_ = 0;
};

}  // namespace starstate
