#include "sources/tension/curvature.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "sources/thresholds.hpp"

namespace starstate {

Curvature::Curvature(const Fluid& fluid, const Fractions& fractions, double wetting, double lead)
    : fluid_(fluid), grid_(fluid.grid), fractions_(fractions), wetting_(wetting), lead_(lead) {}

// The columns that cross the surface most squarely are tried first.
std::optional<double> Curvature::from_heights(const Cell& cell) const {
  const Vec3 gradient = fractions_.gradient(grid_.index(cell));
  std::array order{0, 1, 2};
  std::ranges::sort(order, {}, [&](int a) { return std::pair(-std::abs(gradient[a]), a); });
  for (const int a : order) {
    if (gradient[a] == 0) break;
    if (const std::optional<double> found = along(cell, a, gradient[a] < 0 ? 1 : -1)) return found;
  }
  return std::nullopt;
}

double Curvature::from_normals(const Cell& cell) const {
  double divergence = 0;
  for (int a = 0; a < grid_.dimension(); ++a) {
    for (const int end : {0, 1}) {
      const DomainSide* side = side_at(cell, a, end);
      const bool is_wall = side != nullptr && side->options->type == BoundaryType::kWall;
      const double outward =
          is_wall ? wetting_ : (2 * end - 1) * fractions_.normal_at_face(shifted(cell, a, end), a);
      const Axis& axis = grid_.axis(a);
      divergence += (end == 0 ? axis.lower_weight : axis.upper_weight)[cell[a]] * outward;
    }
  }
  return -divergence;
}

const DomainSide* Curvature::side_at(const Cell& cell, int axis, int end) const {
  for (const DomainSide& side : fractions_.sides()) {
    if (side.axis == axis && side.end() == end && side.edge.begin[axis] == cell[axis]) return &side;
  }
  return nullptr;
}

// How many cells away the fraction has come to 0 or 1, without turning back. A column along a
// radius may also end at the centre.
std::optional<int> Curvature::end_of_column(const Cell& start, int axis, int toward,
                                            double sought) const {
  const bool runs_inward = toward < 0 && radial_power(grid_.geometry(), axis) > 0;
  double last = 1;
  for (int n = 0; n <= kGhosts; ++n) {
    const double fraction = fractions_[grid_.index(shifted(start, axis, n * toward))];
    const double gap = std::abs(fraction - sought);
    if (fraction == Fractions::kUnknown || gap > last + kEndOfColumn) break;
    if (gap < kEndOfColumn || (runs_inward && grid_.axis(axis).face[start[axis] - n] == 0))
      return n * toward;
    last = gap;
  }
  return std::nullopt;
}

// The surface moves as the faces do, each by the mass on its two sides.
Curvature::Crossing Curvature::cross(const Cell& start, int axis, int upward) const {
  const double lowest = upward > 0 ? 1 : 0;
  const std::optional<int> first = end_of_column(start, axis, -1, lowest);
  const std::optional<int> last = end_of_column(start, axis, 1, 1 - lowest);
  if (!first || !last) return {};
  const AxisTable& face = grid_.axis(axis).face;
  const int power = 1 + radial_power(grid_.geometry(), axis);
  const auto volume = [&](int i) {
    return power == 1 ? face[i] - face[start[axis]] : std::pow(face[i], power);
  };
  const FlowState& state = fluid_.state;
  double filled = volume(start[axis] + *first);
  double weight = 0;
  Vec3 velocity;
  for (int n = *first; n <= *last; ++n) {
    const Index at = grid_.index(shifted(start, axis, n));
    const int i = start[axis] + n;
    filled += std::abs(1 - lowest - fractions_[at]) * (volume(i + 1) - volume(i));
    const Index next = at + grid_.stride(axis);
    const double mass = n < *last ? state.density[at] + state.density[next] : 0;
    if (mass == 0) continue;
    const double change = std::abs(fractions_[next] - fractions_[at]);
    weight += change;
    velocity +=
        change / mass *
        (state.density[at] * state.velocity_at(at) + state.density[next] * state.velocity_at(next));
  }
  return Crossing{power == 1 ? filled : std::pow(filled, 1.0 / power),
                  weight > 0 ? 1 / weight * velocity : Vec3{}, true};
}

// Where a surface faces a corner of the cells, two of the corner columns are too long for the
// ghosts. They serve only for the twist, which the other two give as well.
bool Curvature::Columns::complete() {
  bool has_cross = at(0, 0, 0).is_found;
  for (int d = 0; d < directions; ++d)
    has_cross = has_cross && at(d, -1, 0).is_found && at(d, 1, 0).is_found;
  if (!has_cross || directions < 2) return has_cross;
  constexpr std::array<std::array<int, 2>, 4> kCorners{{{-1, -1}, {1, 1}, {-1, 1}, {1, -1}}};
  const auto untwisted = [&](int i, int j) {
    return (at(0, i, 0).height + at(0, 0, j).height) - at(0, 0, 0).height;
  };
  double twist = 0;
  int found = 0;
  for (const auto& [i, j] : kCorners) {
    if (!at(0, i, j).is_found) continue;
    twist += i * j * (at(0, i, j).height - untwisted(i, j));
    ++found;
  }
  for (const auto& [i, j] : kCorners) {
    if (at(0, i, j).is_found || found == 0) continue;
    at(0, i, j) = {untwisted(i, j) + i * j * twist / found,
                   at(0, i, 0).velocity + at(0, 0, j).velocity - at(0, 0, 0).velocity};
  }
  return found > 0;
}

double Curvature::central_slope(Columns& columns, int direction, int other) const {
  if (direction >= columns.directions) return 0;
  const int b = columns.across[direction];
  const AxisTable& width = grid_.axis(b).width;
  const int i = columns.cell[b];
  return (columns.at(direction, 1, other).height - columns.at(direction, -1, other).height) /
         (width[i] + 0.5 * (width[i - 1] + width[i + 1]));
}

// The columns go along with the middle one, so that a drop in flight is one at rest. They keep
// their radii.
void Curvature::move_on(Columns& columns) const {
  Columns before = columns;
  for (Crossing& own : columns.crossings) own.height += lead_ * own.velocity[columns.axis];
  for (int d = 0; d < columns.directions; ++d) {
    const int b = columns.across[d];
    const AxisTable& width = grid_.axis(b).width;
    const int middle = columns.cell[b];
    const double drift = radial_power(grid_.geometry(), b) > 0 ? 0 : before.at(0, 0, 0).velocity[b];
    for (int other = 1 - columns.directions; other < columns.directions; ++other) {
      const double central = central_slope(before, d, other);
      for (int n = -1; n <= 1; ++n) {
        const Crossing& own = before.at(d, n, other);
        const double chord = 2 * n * (own.height - before.at(d, 0, other).height) /
                             (width[middle] + width[middle + n]);
        const double slope = n == 0 ? central : 2 * chord - central;
        columns.at(d, n, other).height -= lead_ * slope * (own.velocity[b] - drift);
      }
    }
  }
}

// s below and above the middle column. A surface goes straight on through an open side.
std::array<double, 2> Curvature::sines(Columns& columns, int direction) const {
  const int b = columns.across[direction];
  const AxisTable& width = grid_.axis(b).width;
  const int i = columns.cell[b];
  std::array<double, 2> sine{};
  for (const int end : {0, 1}) {
    const int toward = 2 * end - 1;
    const double rise = columns.at(direction, toward, 0).height - columns.at(0, 0, 0).height;
    const double slope = 2 * toward * rise / (width[i] + width[i + toward]);
    const double aslant = 0.5 * (central_slope(columns, 1 - direction, 0) +
                                 central_slope(columns, 1 - direction, toward));
    sine[end] = columns.upward * slope / std::sqrt(1 + slope * slope + aslant * aslant);
  }
  for (const int end : {0, 1}) {
    const DomainSide* side = side_at(columns.cell, b, end);
    if (side == nullptr) continue;
    if (side->options->type == BoundaryType::kWall) sine[end] = side->outward * wetting_;
    if (!side->mirrors()) sine[end] = sine[1 - end];
  }
  return sine;
}

double Curvature::differences(Columns& columns) const {
  double curvature = 0;
  double cosine = 1;
  for (int d = 0; d < columns.directions; ++d) {
    const Axis& other = grid_.axis(columns.across[d]);
    const int i = columns.cell[columns.across[d]];
    const auto [below, above] = sines(columns, d);
    curvature += other.lower_weight[i] * below - other.upper_weight[i] * above;
    cosine = 0.5 * (std::sqrt(1 - below * below) + std::sqrt(1 - above * above));
  }
  const int power = radial_power(grid_.geometry(), columns.axis);
  return curvature + (power > 0 ? columns.upward * power * cosine / columns.at(0, 0, 0).height : 0);
}

// By Gauss's rule of two points each way. A negative radius means the sphere's lower half.
std::optional<double> Curvature::height_on_sphere(const Columns& columns, const Cell& start,
                                                  const Vec3& center, double radius) const {
  const bool is_radial = radial_power(grid_.geometry(), columns.axis) > 0;
  double sum = 0;
  double whole = 0;
  for (int point = 0; point < 2 * columns.directions; ++point) {
    double square = radius * radius;
    double weight = 1;
    for (int d = 0; d < columns.directions; ++d) {
      const int b = columns.across[d];
      const double offset = ((d == 0 ? point % 2 : point / 2) - 0.5) * std::numbers::inv_sqrt3;
      const double place = grid_.axis(b).center[start[b]] + offset * grid_.axis(b).width[start[b]];
      square -= (place - center[b]) * (place - center[b]);
      if (radial_power(grid_.geometry(), b) > 0) weight = place;
    }
    if (square <= 0) return std::nullopt;
    const double height = center[columns.axis] + std::copysign(std::sqrt(square), radius);
    sum += weight * (is_radial ? height * height : height);
    whole += weight;
  }
  return is_radial ? std::sqrt(sum / whole) : sum / whole;
}

// Around an axis the sphere may be a torus. A wall's angle is no part of it.
double Curvature::error_on_sphere(Columns columns, double curvature) const {
  const int last = grid_.dimension() - 1;
  const int turns = radial_power(grid_.geometry(), last);
  const double radius = columns.upward * (last + turns) / curvature;
  Vec3 point = grid_.center(columns.cell);
  point[columns.axis] = columns.at(0, 0, 0).height;
  Vec3 normal = unit_vector(columns.axis);
  for (int d = 0; d < columns.directions; ++d) {
    const int b = columns.across[d];
    normal[b] = -central_slope(columns, d, 0);
    for (const int end : {0, 1}) {
      const DomainSide* side = side_at(columns.cell, b, end);
      if (side != nullptr && side->options->type != BoundaryType::kSymmetry) return 0;
    }
  }
  if (std::abs(radius) > kFlatRadius * grid_.axis(columns.axis).width[columns.cell[columns.axis]])
    return 0;
  normal = 1 / norm(normal) * normal;
  columns.for_each([&](const Cell& start, Crossing& own) {
    const auto height = height_on_sphere(columns, start, point - radius * normal, radius);
    own = {height.value_or(0), {}, own.is_found && height};
  });
  const double exact = last / radius + (turns > 0 ? normal[last] / point[last] : 0);
  return columns.complete() ? differences(columns) - columns.upward * exact : 0;
}

std::optional<double> Curvature::along(const Cell& cell, int axis, int upward) const {
  Columns columns{cell, axis, upward};
  for (int b = 0; b < grid_.dimension(); ++b) {
    if (b != axis) columns.across[columns.directions++] = b;
  }
  columns.for_each([&](const Cell& start, Crossing& own) { own = cross(start, axis, upward); });
  if (!columns.complete()) return std::nullopt;
  move_on(columns);
  if (radial_power(grid_.geometry(), axis) > 0 &&
      !(columns.at(0, 0, 0).height > kLeastRadius * grid_.axis(axis).width[cell[axis]]))
    return std::nullopt;
  const double curvature = differences(columns);
  return curvature - (columns.directions > 0 ? error_on_sphere(columns, curvature) : 0);
}

}  // namespace starstate
