#include "sources/tension/surface_tension.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "grid/exact_sums.hpp"
#include "sources/tension/curvature.hpp"
#include "sources/tension/sphere_fit.hpp"
#include "sources/thresholds.hpp"

namespace starstate {
namespace {

// Brackbill's: a quarter of the period of the shortest wave. A 1D mesh has no waves.
double capillary_rate(const TensionOptions& pair, const MaterialLaws& laws, const Grid& grid) {
  if (grid.dimension() == 1) return 0;
  double finest = kInfinity;
  for (int a = 0; a < grid.dimension(); ++a) {
    if (!grid.axis(a).is_idle) finest = std::min(finest, grid.axis(a).finest_width());
  }
  const double density =
      laws[pair.materials[0]].typical_density + laws[pair.materials[1]].typical_density;
  return std::sqrt(4 * std::numbers::pi * pair.coefficient / (density * std::pow(finest, 3)));
}

}  // namespace

double SurfaceTension::Surface::wetting() const {
  const double most = std::cos(kLeastContactAngle * std::numbers::pi / 180);
  return std::clamp(adhesion / tension, -most, most);
}

SurfaceTension::SurfaceTension(const std::vector<TensionOptions>& tensions,
                               const SourceSetting& setting, const Fluid& fluid)
    : fluid_(fluid),
      grid_(fluid.grid),
      boundaries_(setting.boundaries),
      jumps_(*setting.jumps),
      fractions_(fluid, boundaries_),
      curvature_(grid_.make_field(0.0)),
      weight_(curvature_) {
  for (const TensionOptions& pair : tensions) {
    const MaterialBits first = MaterialBits().set(pair.materials[0]);
    const MaterialBits second = MaterialBits().set(pair.materials[1]);
    const double half = 0.5 * pair.coefficient;
    add_surface({first, half, half * pair.wetting});
    add_surface({second, half, -half * pair.wetting});
    add_surface({first | second, -half, 0});
    step_rate_ = std::max(step_rate_, capillary_rate(pair, setting.laws, grid_));
  }
  std::erase_if(surfaces_,
                [](const Surface& own) { return own.materials.none() || own.tension == 0; });
  if (fluid.walls == nullptr || grid_.dimension() == 1) return;
  extended_.emplace(fluid, boundaries_);
  wetting_.emplace(fluid);
}

// A set has the same surface as all the other materials. The one that lacks the first is kept.
void SurfaceTension::add_surface(Surface more) {
  if (more.materials[0]) {
    for (std::size_t m = 0; m < fluid_.materials.size(); ++m) more.materials.flip(m);
    more.adhesion = -more.adhesion;
  }
  const auto known = std::ranges::find(surfaces_, more.materials, &Surface::materials);
  if (known == surfaces_.end()) return surfaces_.push_back(more);
  known->tension += more.tension;
  known->adhesion += more.adhesion;
}

void SurfaceTension::lead(double dt) {
  for (int a = 0; a < grid_.dimension(); ++a) jumps_.across[a].fill(0);
  for (const Surface& surface : surfaces_) {
    fractions_.fill(surface.materials);
    if (extended_ && wetting_) {
      extended_->field() = fractions_.field();
      wetting_->extend(*extended_, surface.wetting());
    }
    find_curvatures(surface, extended_ ? *extended_ : fractions_, 0.5 * dt);
    grid_.exchange({&curvature_, &weight_});
    add_jumps(surface);
  }
}

// A pure cell needs one only where the surface lies on a face, and so has next to no weight.
void SurfaceTension::find_curvatures(const Surface& surface, const Fractions& fractions,
                                     double lead) {
  const Curvature curvature(fluid_, fractions, surface.wetting(), lead);
  const Box owned = grid_.owned();
  const auto find = [&](const Cell& cell, double change) {
    const Index at = grid_.index(cell);
    const double mixing = fractions_[at] * (1 - fractions_[at]);
    if (weight_[at] != 0 || !owned.contains(cell) || (mixing == 0 && change < 1)) return;
    const std::optional<double> found = curvature.from_heights(cell);
    const std::optional<double> best = found ? found : fitted_curvature(grid_, fractions, cell);
    curvature_[at] = best ? *best : curvature.from_normals(cell);
    weight_[at] = (found ? 1 : -1) * std::max(mixing, std::numeric_limits<double>::epsilon());
  };
  weight_.fill(0);
  for (int a = 0; a < grid_.dimension(); ++a) {
    Box faces = owned;
    ++faces.end[a];
    fractions_.for_each_change(faces, a, [&](const Cell& above, Index at) {
      const double change = std::abs(fractions_[at] - fractions_[at - grid_.stride(a)]);
      if (change < kFaintestSurface) return;
      find(above, change);
      find(shifted(above, a, -1), change);
    });
  }
}

// A void can bear no jump.
void SurfaceTension::add_jumps(const Surface& surface) {
  const RealField& density = fluid_.state.density;
  for (int a = 0; a < grid_.dimension(); ++a) {
    Box faces = within_domain(grid_, kGhosts - 1);
    ++faces.begin[a];
    fractions_.for_each_change(faces, a, [&](const Cell& /*above*/, Index upper) {
      const Index lower = upper - grid_.stride(a);
      const std::array weights{std::abs(weight_[lower]), std::abs(weight_[upper])};
      if (weights[0] + weights[1] == 0 || density[lower] == 0 || density[upper] == 0) return;
      const double mean = (weights[0] * curvature_[lower] + weights[1] * curvature_[upper]) /
                          (weights[0] + weights[1]);
      jumps_.across[a][upper] += surface.tension * mean * (fractions_[upper] - fractions_[lower]);
    });
  }
}

// The part of the area that has no heights is the part whose curvature is rough.
void SurfaceTension::add_history(std::vector<NamedNumber>& numbers) const {
  enum Sum { kStored, kArea, kRough, kSums };
  ExactSums sums(kSums);
  Fractions fractions(fluid_, boundaries_);
  for (const Surface& surface : surfaces_) {
    fractions.fill(surface.materials);
    const Curvature curvature(fluid_, fractions, surface.wetting(), 0);
    for (int a = 0; a < grid_.dimension(); ++a) {
      fractions.for_each_change(grid_.owned(), a, [&](const Cell& cell, Index at) {
        const double rise = fractions[at] - fractions[at - grid_.stride(a)];
        const double open = fluid_.walls != nullptr ? fluid_.walls->aperture(at, a, 0) : 1;
        const double area =
            std::abs(rise * fractions.normal_at_face(cell, a)) * open * grid_.face_area(cell, a);
        sums.add(kStored, surface.tension * area);
        sums.add(kArea, area);
        if (!curvature.from_heights(cell)) sums.add(kRough, area);
      });
    }
  }
  const std::vector<double> totals = sums.totals(grid_.ranks());
  numbers.push_back({"surface.energy", totals[kStored]});
  numbers.push_back({"surface.unresolved", totals[kArea] > 0 ? totals[kRough] / totals[kArea] : 0});
}

}  // namespace starstate
