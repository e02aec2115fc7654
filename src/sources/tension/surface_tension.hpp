// Surface tension, as the jumps of pressure that the faces bear (Brackbill, Kothe and Zemach, J.
// Comput. Phys. 100, 1992):
//
//     p_above - p_below = sigma kappa (f_above - f_below).
//
// The area between the materials i and j is (A_i + A_j - A_ij) / 2, where A_ij is the area of the
// two together. So any tensions between pairs are a sum of tensions around sets of materials, each
// with a closed surface and a fraction f. Where three fluids meet, the corners of those surfaces
// give Neumann's balance of forces. See docs/surface_tension.md.
#pragma once

#include <optional>
#include <vector>

#include "sources/fractions.hpp"
#include "sources/options.hpp"
#include "sources/tension/wetting.hpp"

namespace starstate {

class SurfaceTension final : public Source {
 public:
  SurfaceTension(const std::vector<TensionOptions>& tensions, const SourceSetting& setting,
                 const Fluid& fluid);

  void lead(double dt) override;
  void apply(const SourceStep& /*step*/) override {}
  bool changes_cells() const override { return false; }
  double step_rate() const override { return step_rate_; }
  StepCause step_cause() const override { return StepCause::kSurfaceTension; }
  void add_history(std::vector<NamedNumber>& numbers) const override;

 private:
  struct Surface {
    MaterialBits materials;
    double tension = 0;
    double adhesion = 0;  ///< The tension times the cosine of the contact angle.

    double wetting() const;
  };

  void add_surface(Surface more);
  void find_curvatures(const Surface& surface, const Fractions& fractions, double lead);
  void add_jumps(const Surface& surface);

  Fluid fluid_;
  const Grid& grid_;
  const BoundaryOptions& boundaries_;
  SurfaceJumps& jumps_;
  std::vector<Surface> surfaces_;
  double step_rate_ = 0;
  Fractions fractions_;
  std::optional<Fractions> extended_;  ///< Into the bodies, if there are any.
  std::optional<Wetting> wetting_;
  RealField curvature_;
  /// The weight of a cell's curvature at its faces: zero away from the surface, and negative where
  /// there are no heights.
  RealField weight_;
};

}  // namespace starstate
