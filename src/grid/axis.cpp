#include "grid/axis.hpp"

#include <cmath>
#include <numbers>

namespace starstate {
namespace {

// The global cell whose width a cell beyond the ends takes.
int image_of(const Axis& axis, int cell) {
  const int count = axis.global_cells();
  const int period = axis.periodic ? count : 2 * count;
  const int wrapped = (cell % period + period) % period;
  return wrapped < count ? wrapped : period - 1 - wrapped;
}

double global_width(const Axis& axis, int cell) {
  const int image = image_of(axis, cell);
  return axis.global_faces[image + 1] - axis.global_faces[image];
}

double global_face(const Axis& axis, int face) {
  const int count = axis.global_cells();
  double x = axis.global_faces[std::clamp(face, 0, count)];
  for (int cell = -1; cell >= face; --cell) x -= global_width(axis, cell);
  for (int cell = count; cell < face; ++cell) x += global_width(axis, cell);
  return x;
}

double area_at(double r, int power) {
  if (power == 0) return 1;
  return power == 1 ? 2 * std::numbers::pi * std::abs(r) : 4 * std::numbers::pi * r * r;
}

// Simpson's rule, which is exact for all three powers.
double mean_area(double lower, double upper, int power) {
  if (power == 0) return 1;
  return (area_at(lower, power) + 4 * area_at(0.5 * (lower + upper), power) +
          area_at(upper, power)) /
         6;
}

}  // namespace

void Axis::compute_metrics(int radial_power) {
  for (AxisTable* table :
       {&face, &center, &width, &inverse_width, &measure, &area, &lower_weight, &upper_weight,
        &lower_flux_weight, &mean_weight, &lower_slope, &upper_slope}) {
    *table = AxisTable(cells);
  }
  for (int i = -kGhosts; i <= cells + kGhosts; ++i) {
    const int cell = first + i;
    const double upper = global_face(*this, cell + 1);
    face[i] = global_face(*this, cell);
    center[i] = 0.5 * (face[i] + upper);
    width[i] = global_width(*this, cell);
    inverse_width[i] = 1 / width[i];
    measure[i] = width[i] * mean_area(face[i], upper, radial_power);
    area[i] = area_at(face[i], radial_power);
    lower_weight[i] = area[i] / measure[i];
    upper_weight[i] = area_at(upper, radial_power) / measure[i];
    lower_flux_weight[i] = area[i] == 0 ? inverse_width[i] : lower_weight[i];
    mean_weight[i] =
        radial_power < 2 ? inverse_width[i] : 0.5 * (lower_weight[i] + upper_weight[i]);
    if (is_idle) mean_weight[i] = 0;
    lower_slope[i] = 0.5 * width[i] / (width[i] + global_width(*this, cell - 1));
    upper_slope[i] = 0.5 * width[i] / (width[i] + global_width(*this, cell + 1));
  }
}

}  // namespace starstate
