#include "geometry/dissection.hpp"

#include <algorithm>
#include <limits>
#include <optional>
#include <utility>

#include "geometry/plane_cut.hpp"

namespace starstate {
namespace {

// A surface within this part of a box's width of its face lies on that face, and a smaller part of
// a box is left out: both come from rounding, and not from the deck.
constexpr double kRounding = 1e-9;
// By dimension. They give a sphere of ten cells' radius its volume to about 1e-6.
constexpr std::array<int, 4> kHalvings{0, 4, 4, 2};
// A small solid is cut finer, until its bounds span this many boxes.
constexpr double kBoxesAcrossSolid = 32;
constexpr int kMostHalvings = 5;
// A box this thin, for its width, stands for a face of a cell, and is not halved in its thickness.
constexpr double kFilm = 1e-4;
// Two planes in a box whose normals have this cosine are one surface, which two solids share.
constexpr double kParallel = 0.9;

struct Plane {
  Vec3 direction;
  double fraction = 0;
};

bool is_figure(const Solid& solid) {
  return std::holds_alternative<std::shared_ptr<const Figure>>(as_drawn(solid.shape));
}

// A figure's distance also falls to zero at a face between two of its parts, and bends at a corner
// just outside the box. So where all the samples lie on one side of the surface, a plane is
// believed only if the corner that it cuts off lies on the other.
std::optional<double> fraction_if_uncut(const Solid& solid, const Extent& box, const Vec3& rise,
                                        const std::array<double, 2>& sampled) {
  const double snap = 2 * kRounding * norm(box.widths());
  const bool seems_full = sampled[1] <= snap;
  if (!seems_full && sampled[0] < -snap) return std::nullopt;
  Vec3 corner;
  for (int a = 0; a < 3; ++a) corner[a] = (rise[a] > 0) == seems_full ? box.upper[a] : box.lower[a];
  const double beyond = (seems_full ? 1 : -1) * solid.distance(corner);
  return beyond <= snap ? std::optional(seems_full ? 1.0 : 0.0) : std::nullopt;
}

Plane plane_in(const Solid& solid, const Extent& box, const Space& space) {
  const LinearDistance distance = linear_distance(solid, box, space.dimension);
  const double fraction = distance.fraction_inside();
  const Vec3& rise = distance.rise;
  if (norm(rise) == 0) return {{}, fraction};
  const Vec3 center = box.center();
  const Vec3 widths = box.widths();
  Vec3 gradient;
  for (int a = 0; a < space.dimension; ++a) gradient[a] = rise[a] / widths[a];
  // Around an axis or a centre, the outer side of a box holds more of its volume.
  const int last = space.dimension - 1;
  const double widening =
      space.radial_power == 0 ? 0 : space.radial_power * widths[last] / center[last];
  const double weight = 1 - 0.5 * (1 - fraction) * widening * rise[last] / norm(rise);
  return {1 / norm(gradient) * gradient, std::clamp(fraction * weight, 0.0, 1.0)};
}

// The part of a box that a solid adds to what later ones have covered.
double uncovered_part(const Plane& own, const Plane& covered) {
  const double cosine = dot(own.direction, covered.direction);
  if (cosine > kParallel) return std::max(own.fraction - covered.fraction, 0.0);
  if (cosine < -kParallel) return std::min(own.fraction, 1 - covered.fraction);
  return own.fraction * (1 - covered.fraction);
}

// Of a box that one plane of the solid's surface crosses. Where two of the solid's parts touch,
// both sides are inside.
double part_inside(const Solid& solid, const Extent& box, const Halfspace& plane) {
  Vec3 rise;
  Vec3 diagonal;  // To the corner that lies farthest above the plane.
  for (int a = 0; a < 3; ++a) {
    rise[a] = plane.normal[a] * box.widths()[a];
    diagonal[a] = std::copysign(0.5 * box.widths()[a], rise[a]);
  }
  const double offset = dot(plane.normal, plane.point - box.center());
  const double crossing = offset / dot(plane.normal, diagonal);
  const auto is_inside = [&](double corner) {
    return solid.distance(box.center() + 0.5 * (crossing + corner) * diagonal) < 0;
  };
  const bool holds_below = is_inside(-1);
  if (holds_below == is_inside(1)) return holds_below ? 1 : 0;
  const double below = fraction_below(rise, offset);
  return holds_below ? below : 1 - below;
}

// The parts of a box below and above a plane, unless that lies outside it or within `snap` of a
// face.
std::optional<std::array<Extent, 2>> split(const Extent& box, int axis, double plane, double snap) {
  if (plane <= box.lower[axis] + snap || plane >= box.upper[axis] - snap) return std::nullopt;
  std::array parts{box, box};
  parts[0].upper[axis] = parts[1].lower[axis] = plane;
  return parts;
}

}  // namespace

double LinearDistance::fraction_inside() const {
  if (norm(rise) == 0) return mean < 0 ? 1 : 0;
  return fraction_below(rise, -mean);
}

// The mean distance over the box differs from that at its centre by a 24th of the second
// differences over its widths.
LinearDistance linear_distance(const Solid& solid, const Extent& box, int dimension) {
  const Vec3 center = box.center();
  const double middle = solid.distance(center);
  LinearDistance linear{{}, middle};
  std::array sampled{middle, middle};  // The least and the largest.
  for (int a = 0; a < dimension; ++a) {
    const Vec3 half = 0.5 * box.widths()[a] * unit_vector(a);
    const double above = solid.distance(center + half);
    const double below = solid.distance(center - half);
    linear.rise[a] = above - below;
    linear.mean += ((above + below) - 2 * middle) / 6;
    sampled = {std::min({sampled[0], above, below}), std::max({sampled[1], above, below})};
  }
  if (norm(linear.rise) == 0) return {{}, middle};
  if (is_figure(solid) && linear.fraction_inside() != (middle < 0 ? 1 : 0)) {
    if (const auto uncut = fraction_if_uncut(solid, box, linear.rise, sampled))
      return {{}, 0.5 - *uncut};
  }
  return linear;
}

double Space::volume(const Extent& box) const {
  const Vec3 widths = box.widths();
  double product = 1;
  for (int a = 0; a < dimension; ++a) product *= widths[a];
  const double radius = box.center()[dimension - 1];
  if (radial_power == 0) return product;
  return product * (radial_power == 1 ? radius : radius * radius + widths[0] * widths[0] / 12);
}

Dissection::Dissection(std::vector<Solid> solids, const Space& space)
    : solids_(std::move(solids), space.dimension), space_(space) {
  for (const Solid& solid : solids_.solids()) bounds_.push_back(bounds_of(as_drawn(solid.shape)));
}

std::span<const Portion> Dissection::of(const Extent& box) {
  const Vec3 widths = box.widths();
  snap_ = kRounding * *std::min_element(widths.begin(), widths.begin() + space_.dimension);
  portions_.clear();
  solids_.find_near(box, near_);
  near_.insert(near_.begin(), 0);
  cut_along_seams(box);
  const double least = kRounding * space_.volume(box);
  std::erase_if(portions_, [&](const Portion& portion) { return portion.fraction < least; });
  double whole = 0;
  for (const Portion& portion : portions_) whole += portion.fraction;
  for (Portion& portion : portions_) {
    portion.centroid = 1 / portion.fraction * portion.centroid;
    portion.fraction /= whole;
  }
  if (portions_.size() == 1) portions_.front().centroid = box.center();
  std::ranges::sort(portions_, {}, &Portion::solid);
  return portions_;
}

Dissection::Overlap Dissection::overlap(int solid, const Extent& box) const {
  const Overlap drawn = overlap_as_drawn(solid, box);
  if (drawn == Overlap::kPart || !std::holds_alternative<Outside>(solid_at(solid).shape))
    return drawn;
  return drawn == Overlap::kAll ? Overlap::kClear : Overlap::kAll;
}

Dissection::Overlap Dissection::overlap_as_drawn(int solid, const Extent& box) const {
  const Solid& own = solid_at(solid);
  const Shape& shape = as_drawn(own.shape);
  const Extent& bounds = bounds_at(solid);
  const Vec3 shift = own.shift_at(box.center());
  for (int a = 0; a < space_.dimension; ++a) {
    if (box.upper[a] + shift[a] <= bounds.lower[a] + snap_ ||
        box.lower[a] + shift[a] >= bounds.upper[a] - snap_)
      return Overlap::kClear;
  }
  const double distance = signed_distance(shape, box.center() + shift);
  const double reach = 0.5 * norm(box.widths());
  if (std::abs(distance) >= reach) return distance > 0 ? Overlap::kClear : Overlap::kAll;
  if (is_figure(own)) return Overlap::kPart;
  // The other shapes are convex, and hold a box if they hold its corners.
  for (int corner = 0; corner < 1 << space_.dimension; ++corner) {
    Vec3 point = box.lower;
    for (int a = 0; a < space_.dimension; ++a) {
      if ((corner >> a) % 2 == 1) point[a] = box.upper[a];
    }
    if (signed_distance(shape, point + own.shift_at(point)) > 2 * snap_) return Overlap::kPart;
  }
  return Overlap::kAll;
}

// Half a period from a wrapped solid another image of it becomes the nearest. A box is compared
// with one image only, and so must not lie across that seam.
void Dissection::cut_along_seams(const Extent& box) {
  const int top = static_cast<int>(near_.size()) - 1;
  for (int place = 1; place <= top; ++place) {
    const Solid& solid = solid_at(place);
    for (int a = 0; a < space_.dimension; ++a) {
      if (solid.period[a] == 0) continue;
      const double home = solid.home[a] - solid.shift_at(box.center())[a];
      const double seam = home + std::copysign(0.5 * solid.period[a], box.center()[a] - home);
      if (const auto parts = split(box, a, seam, snap_)) {
        for (const Extent& part : *parts) cut_along_seams(part);
        return;
      }
    }
  }
  divide(box, top, 0);
}

// No solid after `top` reaches into the box.
void Dissection::divide(const Extent& box, int top, int halvings) {
  Overlap uppermost = Overlap::kAll;
  while (top > 0 && (uppermost = overlap(top, box)) == Overlap::kClear) --top;
  if (top == 0 || uppermost == Overlap::kAll) return add(top, box, 1);
  if (cut_by_facet(box, top, halvings)) return;

  bool coarse = false;
  for (int solid = top; solid > 0; --solid) {
    const Overlap own = solid == top ? uppermost : overlap(solid, box);
    if (own == Overlap::kAll) break;
    if (own == Overlap::kClear) continue;
    if (cut_along_bounds(box, solid, top, halvings)) return;
    coarse = coarse || is_coarse(box, solid, halvings);
  }
  coarse ? halve(box, top, halvings) : cut_by_planes(box, top);
}

void Dissection::halve(const Extent& box, int top, int halvings) {
  const Vec3 center = box.center();
  const Vec3 widths = box.widths();
  int whole_axes = 0;
  for (int a = 0; a < space_.dimension; ++a)
    whole_axes |= widths[a] < kFilm * std::ranges::max(widths) ? 1 << a : 0;
  for (int corner = 0; corner < 1 << space_.dimension; ++corner) {
    if ((corner & whole_axes) != 0) continue;
    Extent half = box;
    for (int a = 0; a < space_.dimension; ++a) {
      if ((whole_axes >> a) % 2 == 0)
        ((corner >> a) % 2 == 1 ? half.lower : half.upper)[a] = center[a];
    }
    divide(half, top, halvings + 1);
  }
}

// A figure with flat faces needs no halving where one plane, or none, passes through the box.
bool Dissection::cut_by_facet(const Extent& box, int top, int halvings) {
  const Solid& solid = solid_at(top);
  if (!is_figure(solid)) return false;
  const Vec3 shift = solid.shift_at(box.center());
  const Vec3 margin{2 * snap_, 2 * snap_, 2 * snap_};
  const Facet facet = std::get<std::shared_ptr<const Figure>>(as_drawn(solid.shape))
                          ->facet_in({box.lower + shift + margin, box.upper + shift - margin});
  if (facet.kind == Facet::kUnknown) return false;
  const Vec3 point = facet.plane.point - shift;
  if (facet.kind == Facet::kAcrossAxis) {
    const auto parts = split(box, facet.axis, point[facet.axis], snap_);
    if (!parts) return false;
    for (const Extent& part : *parts) divide(part, top, halvings);
    return true;
  }
  const double own = facet.kind == Facet::kNoFace
                         ? (solid.distance(box.center()) < 0 ? 1 : 0)
                         : part_inside(solid, box, {point, facet.plane.normal});
  if (own == 0 || own == 1) {
    own == 1 ? add(top, box, 1) : divide(box, top - 1, halvings);
    return true;
  }
  int under = top - 1;
  while (under > 0 && overlap(under, box) == Overlap::kClear) --under;
  if (under > 0 && overlap(under, box) == Overlap::kPart) return false;
  add(top, box, own);
  add(under, box, 1 - own);
  return true;
}

bool Dissection::cut_along_bounds(const Extent& box, int solid, int top, int halvings) {
  const Extent& bounds = bounds_at(solid);
  const Vec3 shift = solid_at(solid).shift_at(box.center());
  for (int a = 0; a < space_.dimension; ++a) {
    for (const double plane : {bounds.lower[a] - shift[a], bounds.upper[a] - shift[a]}) {
      if (const auto parts = split(box, a, plane, snap_)) {
        for (const Extent& part : *parts) divide(part, top, halvings);
        return true;
      }
    }
  }
  return false;
}

bool Dissection::is_coarse(const Extent& box, int solid, int halvings) const {
  if (halvings < kHalvings.at(space_.dimension)) return true;
  const Vec3 widths = box.widths();
  const Vec3 spans = bounds_at(solid).widths();
  for (int a = 0; a < space_.dimension; ++a) {
    if (halvings < kMostHalvings && kBoxesAcrossSolid * widths[a] > spans[a]) return true;
  }
  return false;
}

// The surface of `top` passes through the box.
void Dissection::cut_by_planes(const Extent& box, int top) {
  Plane covered;
  int solid = top;
  for (; solid > 0; --solid) {
    const Overlap own = solid == top ? Overlap::kPart : overlap(solid, box);
    if (own == Overlap::kAll) break;
    if (own == Overlap::kClear) continue;
    const Plane plane = plane_in(solid_at(solid), box, space_);
    const double part = uncovered_part(plane, covered);
    add(solid, box, part);
    if (part > 0) covered = {plane.direction, covered.fraction + part};
  }
  add(solid, box, std::max(1 - covered.fraction, 0.0));
}

// Until of() divides them, a portion holds its volume and its first moment.
void Dissection::add(int solid, const Extent& box, double fraction) {
  auto portion = std::ranges::find(portions_, near_[solid], &Portion::solid);
  if (portion == portions_.end()) portion = portions_.insert(portion, {near_[solid], 0, {}});
  const double volume = fraction * space_.volume(box);
  portion->fraction += volume;
  portion->centroid += volume * box.center();
}

}  // namespace starstate
