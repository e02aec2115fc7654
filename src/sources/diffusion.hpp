// Viscous stress and heat conduction, as explicit conservative fluxes. See docs/diffusion.md.
#pragma once

#include <array>
#include <vector>

#include "flow/options.hpp"
#include "sources/diffusive_flux.hpp"
#include "sources/options.hpp"
#include "sources/source.hpp"

namespace starstate {

class Diffusion final : public Source {
 public:
  /// Throws InputError if a material conducts but has no temperature law.
  Diffusion(std::vector<Transport> transport, BoundaryOptions boundaries, const Fluid& fluid);

  void apply(const SourceStep& step) override;
  double step_rate() const override;

 private:
  /// An Euler step is stable if it is shorter than the inverse of this.
  double relaxation_rate() const;
  double relaxation_rate(const Cell& cell, Index at) const;

  void load_fields();
  void impose_boundary(int a, int end);
  template <int kDimension>
  void add_forces();
  template <int kDimension, int kAxis>
  void add_fluxes();
  void add_hoop_stress();
  void advance(double dt);

  std::vector<Transport> transport_;
  BoundaryOptions boundaries_;
  Fluid fluid_;
  std::array<AxisTable, 3> inverse_gap_;  ///< From each cell's centre to the one below.
  /// Along the last axis, at lower faces and at centres: see DiffusiveFace::curvature.
  AxisTable face_curvature_;
  AxisTable cell_curvature_;
  DiffusedFields fields_;
  std::array<RealField, 3> force_;  ///< Per volume.
  RealField power_;                 ///< Per volume.
};

}  // namespace starstate
