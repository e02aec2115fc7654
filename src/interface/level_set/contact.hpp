// The exact Riemann problem between two materials, along the normal of their interface.
#pragma once

#include <array>

#include "flow/point_flux.hpp"
#include "flow/repairs.hpp"
#include "starstate/riemann.hpp"

namespace starstate {

/// Each pair holds the side that the normal leaves, then the side that it enters.
struct ContactProblem {
  std::array<int, 2> material{};
  std::array<Primitive, 2> state;
  Vec3 normal;
};

struct Contact {
  std::array<PointState, 2> star;  ///< Each keeps its own side's tangential velocity.
  /// A side that no wave joins to the interface: it is left behind by it, or is cavitated
  /// throughout. Its star state is its own, and to it the interface is a moving wall.
  std::array<bool, 2> detached{};
  Vec3 velocity;  ///< Of the interface.
};

class ContactSolver {
 public:
  ContactSolver(const MaterialLaws& laws, const Materials& materials,
                const riemann::Options& options);

  /// One side of the problem as the Riemann solver takes it.
  riemann::Side side_of(const ContactProblem& problem, int side, RepairLog& repairs) const;

  /// Throws std::domain_error for a state outside its material's domain.
  riemann::Solution solve(const ContactProblem& problem, const std::array<riemann::Side, 2>& sides);

  /// The solution of the two sides, mapped back to three dimensions.
  Contact contact_of(const ContactProblem& problem, const std::array<riemann::Side, 2>& sides,
                     const riemann::Solution& solution) const;

  riemann::Solver& solver() { return solver_; }
  const riemann::Solver& solver() const { return solver_; }

 private:
  const MaterialLaws& laws_;
  riemann::Solver solver_;
};

}  // namespace starstate
