#include "deck/planning/sketch.hpp"

#include <algorithm>
#include <cmath>

#include "deck/estimate.hpp"
#include "deck/planning/thresholds.hpp"

namespace starstate::planning {
namespace {

// Each point of a spacing lies on a face. Nearer points would force cells of the wrong width.
constexpr double kCellsBetweenPoints = 8;
constexpr double kFewestCells = 16;

}  // namespace

Extent around(const Vec3& point, double reach) {
  return {point - Vec3{reach, reach, reach}, point + Vec3{reach, reach, reach}};
}

Extent joined(const Extent& one, const Extent& other) {
  Extent both;
  for (int a = 0; a < 3; ++a) {
    both.lower[a] = std::min(one.lower[a], other.lower[a]);
    both.upper[a] = std::max(one.upper[a], other.upper[a]);
  }
  return both;
}

Sketch::Sketch(const Problem& problem, const std::array<bool, 3>& free)
    : problem_(&problem),
      free_(free),
      growth_(std::array{kGrowthIn1d, kGrowthIn2d, kGrowthIn3d}.at(problem.mesh.axes.size() - 1)) {}

// A periodic axis has equal cells.
void Sketch::refine(int axis, const std::array<double, 2>& span, double width) {
  const std::array<double, 2>& range = problem_->mesh.axes[axis].range;
  if (span[1] < range[0] || span[0] > range[1]) return;
  const std::array within{std::max(span[0], range[0]), std::min(span[1], range[1])};
  wishes_.at(axis).push_back({problem_->boundaries.periodic().at(axis) ? range : within, width});
}

void Sketch::refine(const Extent& box, double width) {
  for (int a = 0; a < std::ssize(problem_->mesh.axes); ++a)
    refine(a, {box.lower[a], box.upper[a]}, width);
}

double Sketch::width_at(int axis, double place) const {
  const std::array<double, 2>& range = problem_->mesh.axes[axis].range;
  double least = (range[1] - range[0]) / kFewestCells;
  for (const auto& [span, width] : wishes_.at(axis))
    least = std::min(least, width + growth_ * std::max({span[0] - place, place - span[1], 0.0}));
  return least;
}

// Where the width may change its slope, in order.
std::vector<double> Sketch::corners(int axis) const {
  const std::array<double, 2>& range = problem_->mesh.axes[axis].range;
  std::vector<Wish> all = wishes_.at(axis);
  all.push_back({range, (range[1] - range[0]) / kFewestCells});
  std::vector<double> places;
  for (const Wish& own : all) {
    for (const Wish& other : all) {
      const double ramp = (other.width - own.width) / growth_;
      places.insert(places.end(),
                    {own.span[0] - std::max(ramp, 0.0), own.span[1] + std::max(ramp, 0.0),
                     0.5 * (own.span[1] + other.span[0] + ramp)});
    }
  }
  std::erase_if(places, [&](double place) {
    constexpr double kNudge = 1e-3;
    const double width = width_at(axis, place);
    const double bend =
        width_at(axis, place - kNudge * width) - 2 * width + width_at(axis, place + kNudge * width);
    return place <= range[0] || place >= range[1] || std::abs(bend) < kNudge * kNudge * width;
  });
  std::ranges::sort(places);
  return places;
}

AxisOptions Sketch::divide(int axis, double scale) const {
  AxisOptions divided{problem_->mesh.axes[axis].range, 0, {}};
  const auto [lower, upper] = divided.range;
  const auto point_at = [&](double place) {
    return SpacingPoint{place, scale * width_at(axis, place)};
  };
  divided.spacing.push_back(point_at(lower));
  SpacingPoint end = point_at(upper);
  for (const double place : corners(axis)) {
    const SpacingPoint point = point_at(place);
    SpacingPoint& last = divided.spacing.back();
    SpacingPoint& nearer = place - last.coordinate < upper - place ? last : end;
    if (std::abs(place - nearer.coordinate) >= kCellsBetweenPoints * point.width) {
      divided.spacing.push_back(point);
    } else {
      nearer.width = std::min(nearer.width, point.width);
    }
  }
  divided.spacing.push_back(end);
  return divided;
}

MeshOptions Sketch::mesh(double scale) const {
  MeshOptions mesh = problem_->mesh;
  for (int a = 0; a < std::ssize(mesh.axes); ++a) {
    if (free_.at(a)) mesh.axes[a] = divide(a, scale);
  }
  return mesh;
}

double Sketch::affordable_scale() const {
  constexpr double kStride = 1.05;
  constexpr double kLargest = 1e3;  // The axes that were made by hand may be too many alone.
  const double most = problem_->mesh.axes.size() == 3 ? kMostCellsIn3d : kMostCellsIn2d;
  double scale = 1;
  while (scale < kLargest && deck::total_cells(mesh(scale)) > most) scale *= kStride;
  return scale;
}

}  // namespace starstate::planning
