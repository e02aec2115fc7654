#include "sources/tension/wetting.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "interface/wall_thresholds.hpp"
#include "sources/tension/sphere_fit.hpp"
#include "sources/thresholds.hpp"

namespace starstate {
namespace {

constexpr int kLayers = 2;
constexpr int kTangentsIn3d = 16;
constexpr int kReach = kGhosts - 1;

Vec3 unit(const Vec3& vector) { return 1 / norm(vector) * vector; }

}  // namespace

Wetting::Wetting(const Fluid& fluid) : fluid_(fluid), grid_(fluid.grid) {}

void Wetting::extend(Fractions& fractions, double wetting) {
  const RealField& uncovered = fluid_.walls->cuts().uncovered;
  fractions.forget([&](Index at) { return uncovered[at] < kLeastHost; });
  find_targets(fractions);
  for (int layer = 1; layer <= kLayers; ++layer) {
    found_.clear();
    for (const Index at : targets_) {
      const Cell cell = grid_.cell_at(at);
      const Vec3 normal = fractions[at] == Fractions::kUnknown ? wall_normal(cell, layer) : Vec3{};
      found_.push_back(norm(normal) > 0 ? continued(fractions, cell, unit(normal), wetting)
                                        : fractions[at]);
    }
    for (std::size_t n = 0; n < targets_.size(); ++n) fractions.field()[targets_[n]] = found_[n];
    fractions.exchange();
  }
}

void Wetting::find_targets(const Fractions& fractions) {
  targets_.clear();
  const Box owned = grid_.owned();
  for (int a = 0; a < grid_.dimension(); ++a) {
    fractions.for_each_change(within_domain(grid_, kReach), a, [&](const Cell& cell, Index at) {
      if (std::abs(fractions[at] - fractions[at - grid_.stride(a)]) < kEndOfColumn) return;
      bool is_at_wall = false;
      grid_.for_each(grid_.around(cell, 1), [&](const Cell& /*near*/, Index beside) {
        is_at_wall = is_at_wall || fractions[beside] == Fractions::kUnknown;
      });
      if (!is_at_wall) return;
      grid_.for_each(grid_.around(cell, kReach), [&](const Cell& near, Index target) {
        if (owned.contains(near) && fractions[target] == Fractions::kUnknown)
          targets_.push_back(target);
      });
    });
  }
  std::ranges::sort(targets_);
  targets_.erase(std::unique(targets_.begin(), targets_.end()), targets_.end());
}

// Into the fluid.
Vec3 Wetting::wall_normal(const Cell& cell, int reach) const {
  Vec3 sum;
  grid_.for_each(grid_.around(cell, reach), [&](const Cell& near, Index at) {
    if (grid_.in_domain(near) && fluid_.walls->is_walled(at))
      sum += -1 * fluid_.walls->cuts().wall_area(grid_, near);
  });
  return sum;
}

double Wetting::continued(const Fractions& fractions, const Cell& cell, const Vec3& normal,
                          double wetting) const {
  const double cotangent = wetting / std::sqrt(1 - wetting * wetting);
  const auto [first, second] = tangents_of(normal);
  const int count = grid_.dimension() == 3 ? kTangentsIn3d : 2;
  double best = Fractions::kUnknown;
  for (int n = 0; n < count; ++n) {
    const double turn = 2 * std::numbers::pi * n / count;
    const Vec3 tangent = std::cos(turn) * first + std::sin(turn) * second;
    // One cell deep, as the cells lie along the normal.
    const double depth = 1 / norm(grid_.over_widths(cell, normal));
    const double found = sample(fractions, cell, depth * (normal + cotangent * tangent));
    if (found == Fractions::kUnknown) continue;
    if (best == Fractions::kUnknown || (found > best) == (wetting > 0)) best = found;
  }
  return best;
}

// Linear between the centres of the cells that are known.
double Wetting::sample(const Fractions& fractions, const Cell& cell, const Vec3& offset) const {
  Vec3 place = grid_.over_widths(cell, offset);
  Box corners = grid_.around(cell, 0);
  for (int a = 0; a < grid_.dimension(); ++a) {
    place[a] = std::clamp<double>(place[a], -kReach, kReach);
    corners.begin[a] += static_cast<int>(std::floor(place[a]));
    corners.end[a] = corners.begin[a] + 2;
  }
  double sum = 0;
  double whole = 0;
  grid_.for_each(corners, [&](const Cell& corner, Index at) {
    if (fractions[at] == Fractions::kUnknown) return;
    double weight = 1;
    for (int a = 0; a < grid_.dimension(); ++a)
      weight *= 1 - std::abs(place[a] - (corner[a] - cell[a]));
    sum += weight * fractions[at];
    whole += weight;
  });
  return whole >= kLeastKnown ? sum / whole : Fractions::kUnknown;
}

}  // namespace starstate
