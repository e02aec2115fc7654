#include "transfer/overlaps.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "interface/walls.hpp"

namespace starstate::transfer {
namespace {

// A shell or a ring is cut until this many parts span the mesh's finest cell, or into the most.
constexpr double kPartsPerCell = 4;
constexpr double kMostParts = 64;
// A smaller overlap comes from the rounding of two faces that coincide.
constexpr double kRounding = 1e-12;

}  // namespace

bool is_copy(const Donor& donor, const Grid& grid) {
  bool is_same = donor.mapping.is_same_kind() && norm(donor.mapping.offset()) == 0;
  for (int a = 0; a < grid.dimension(); ++a)
    is_same = is_same && grid.axis(a).global_faces == donor.mesh.faces[a];
  return is_same;
}

Overlaps::Overlaps(const Donor& donor, const Grid& grid, const Hydrostatics& hydrostatics)
    : donor_(donor), grid_(grid), hydrostatics_(hydrostatics), is_copy_(is_copy(donor, grid)) {
  for (int a = 0; a < grid.dimension(); ++a)
    finest_ = std::min(finest_, grid.axis(a).finest_width());
}

std::span<const Part> Overlaps::of(const Cell& cell, const Recipient& recipient) {
  parts_.clear();
  const Extent box = extent_of(grid_, cell);
  const std::array axes{slice(box, 0), slice(box, 1), slice(box, 2)};
  for (const SlicedCell& z : axes[2]) {
    for (const SlicedCell& y : axes[1]) {
      for (const SlicedCell& x : axes[0]) take({&x, &y, &z}, cell, recipient);
    }
  }
  return parts_;
}

void Overlaps::take(const Slices& sliced, const Cell& target, const Recipient& recipient) {
  const Cell cell{sliced[0]->number, sliced[1]->number, sliced[2]->number};
  const std::size_t place = donor_.window.place_of(cell);
  CellContent content({donor_, recipient.laws, hydrostatics_, !is_copy_}, cell);
  const double open = open_part(cell, target, recipient.walls);
  double held = donor_.held_at(place);
  if (recipient.walls != nullptr && donor_.mapping.is_same_kind() && content.has_plane() &&
      donor_.open_at(place) < 1) {
    if (const Fit& fit = fit_of(cell, content, *recipient.walls); fit.fluid > 0) {
      content.place_plane(fit.offset);
      held *= open / fit.fluid;
    }
  }
  const std::size_t first = parts_.size();
  for (const Slice& z : sliced[2]->slices) {
    for (const Slice& y : sliced[1]->slices) {
      for (const Slice& x : sliced[0]->slices) {
        content.add_parts({{x.lower, y.lower, z.lower}, {x.upper, y.upper, z.upper}},
                          x.share * y.share * z.share, parts_);
      }
    }
  }
  for (Part& part : std::span(parts_).subspan(first)) {
    part.open = open;
    part.held = held;
  }
}

// Of the box that a donor cell and a target cell have in common.
double Overlaps::open_part(const Cell& cell, const Cell& target, const Walls* walls) const {
  if (walls == nullptr) return 1;
  const double whole = walls->cuts().uncovered[grid_.index(target)];
  if (whole == 0 || whole == 1) return whole;
  Extent box = extent_of(grid_, target);
  const Extent own = donor_.extent_of(cell);
  const Vec3& offset = donor_.mapping.offset();
  for (int a = 0; a < donor_.mesh.dimension(); ++a) {
    if (!donor_.mapping.is_aligned(a)) continue;
    box.lower[a] = std::max(box.lower[a], own.lower[a] + offset[a]);
    box.upper[a] = std::min(box.upper[a], own.upper[a] + offset[a]);
  }
  return walls->uncovered_part(box);
}

const Overlaps::Fit& Overlaps::fit_of(const Cell& cell, const CellContent& content,
                                      const Walls& walls) {
  const auto [entry, is_new] = fits_.try_emplace(cell);
  if (!is_new) return entry->second;
  const std::vector<Room> rooms = rooms_in(cell, walls);
  for (const Room& room : rooms) entry->second.fluid += room.fluid;
  entry->second.offset = content.offset_among(rooms);
  return entry->second;
}

// The target's faces divide the cell.
std::vector<Room> Overlaps::rooms_in(const Cell& cell, const Walls& walls) const {
  const Vec3& offset = donor_.mapping.offset();
  const Extent own = donor_.extent_of(cell);
  std::vector<Extent> boxes{{own.lower + offset, own.upper + offset}};
  for (int a = 0; a < grid_.dimension(); ++a) {
    const double slack = kRounding * own.widths()[a];
    for (std::size_t n = 0; n < boxes.size(); ++n) {
      const std::vector<double>& faces = grid_.axis(a).global_faces;
      const auto face = std::ranges::upper_bound(faces, boxes[n].lower[a] + slack);
      if (face == faces.end() || *face >= boxes[n].upper[a] - slack) continue;
      Extent rest = boxes[n];
      rest.lower[a] = boxes[n].upper[a] = *face;
      boxes.push_back(rest);
    }
  }
  std::vector<Room> rooms;
  for (const Extent& box : boxes) {
    Room& room = rooms.emplace_back(Room{{{-0.5, -0.5, -0.5}, {0.5, 0.5, 0.5}}});
    room.fluid = walls.uncovered_part(box);
    for (int a = 0; a < grid_.dimension(); ++a) {
      room.box.lower[a] = place_within(a, cell[a], box.lower[a] - offset[a]);
      room.box.upper[a] = place_within(a, cell[a], box.upper[a] - offset[a]);
      room.fluid *= room.box.widths()[a];
    }
  }
  return rooms;
}

std::vector<Overlaps::SlicedCell> Overlaps::slice(const Extent& box, int axis) const {
  if (axis >= donor_.mesh.dimension()) return {{0, {Slice{}}}};
  const std::vector<double>& faces = donor_.mesh.faces[axis];
  const Extent image = donor_.mapping.to_donor(box);
  const auto first = std::ranges::upper_bound(faces, image.lower[axis]) - faces.begin() - 1;
  int number = std::max(static_cast<int>(first), 0);
  double below = donor_.mapping.fraction_below(box, axis, faces[number]);
  std::vector<SlicedCell> sliced;
  for (; number + 1 < std::ssize(faces) && faces[number] < image.upper[axis]; ++number) {
    const std::vector<double> cuts = cuts_in(axis, number, image);
    SlicedCell cell{number, {}};
    for (std::size_t n = 1; n < cuts.size(); ++n) {
      const double upto = donor_.mapping.fraction_below(box, axis, cuts[n]);
      if (upto - below < kRounding) continue;
      cell.slices.push_back({place_within(axis, number, cuts[n - 1]),
                             place_within(axis, number, cuts[n]), upto - below});
      below = upto;
    }
    if (!cell.slices.empty()) sliced.push_back(std::move(cell));
  }
  return sliced;
}

// The coordinates between a cell's slices. Where the faces are aligned, the overlap is one slice.
std::vector<double> Overlaps::cuts_in(int axis, int cell, const Extent& image) const {
  const double* faces = &donor_.mesh.faces[axis][cell];
  if (donor_.mapping.is_aligned(axis))
    return {std::max(faces[0], image.lower[axis]), std::min(faces[1], image.upper[axis])};
  const double parts =
      std::clamp(std::ceil(kPartsPerCell * (faces[1] - faces[0]) / finest_ - 0.5), 1.0, kMostParts);
  std::vector<double> cuts(static_cast<std::size_t>(parts) + 1);
  for (std::size_t n = 0; n < cuts.size(); ++n)
    cuts[n] = std::lerp(faces[0], faces[1], static_cast<double>(n) / parts);
  return cuts;
}

// From -1/2 to 1/2, in proportion to the cell's volume.
double Overlaps::place_within(int axis, int cell, double coordinate) const {
  const double* faces = &donor_.mesh.faces[axis][cell];
  const int power = donor_.mapping.radial_power(axis);
  const auto measure = [&](double x) { return power == 0 ? x : power == 1 ? x * x : x * x * x; };
  return (measure(coordinate) - measure(faces[0])) / (measure(faces[1]) - measure(faces[0])) - 0.5;
}

}  // namespace starstate::transfer
