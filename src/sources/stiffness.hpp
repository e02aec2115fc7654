// How fast viscosity and conduction relax the cells, which limits an explicit step.
#pragma once

#include <array>
#include <vector>

#include "sources/diffusive_flux.hpp"

namespace starstate {

class Stiffness {
 public:
  /// The references must outlive it.
  Stiffness(const Fluid& fluid, const std::vector<Transport>& transport,
            const DiffusionMetrics& metrics);

  /// Over this rank's cells: half of Gershgorin's bound on the rates of decay. An Euler step is
  /// stable if it is shorter than the inverse of this.
  double largest_rate() const;

 private:
  template <int kDimension>
  double largest_rate() const;
  /// The cell's rate times its density, where a neighbour is of another material.
  double across_interface(const Cell& cell, Index at) const;
  /// The larger of the coefficients for momentum and for heat, the latter over cv.
  double mobility(int material, double viscosity, double conductivity) const;

  Fluid fluid_;
  const std::vector<Transport>& transport_;
  const DiffusionMetrics& metrics_;
  /// Along each axis: face area over volume and gap, summed over both faces, and any hoop term.
  std::array<AxisTable, 3> coupling_;
  std::vector<double> mobility_;  ///< By material.
};

}  // namespace starstate
