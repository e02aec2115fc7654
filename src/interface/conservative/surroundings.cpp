#include "interface/conservative/surroundings.hpp"

#include <cmath>

#include "interface/conservative/thresholds.hpp"

namespace starstate::conservative {

namespace {

// The part of a cell's face through which an inflow enters, and a point of that part.
struct Opening {
  double fraction = 0;
  Vec3 point;
};

// The exterior is fixed in time, so an unsteady inflow takes whole faces.
Opening opening_in(const Grid& grid, const DomainSide& side, const Extent& patch) {
  const BoundarySide& inflow = *side.options;
  if (inflow.type != BoundaryType::kInflow) return {};
  if (!inflow.patch || (inflow.varying && inflow.varying->is_unsteady())) return {};
  Cell counts{1, 1, 1};
  for (int a = 0; a < grid.dimension(); ++a) counts[a] = a == side.axis ? 1 : kPatchSamples;
  const int last = grid.dimension() - 1;
  Opening opening;
  double whole = 0;
  for (int n = 0; n < counts[0] * counts[1] * counts[2]; ++n) {
    const Cell place{n % counts[0], n / counts[0] % counts[1], n / counts[0] / counts[1]};
    Vec3 point;
    for (int a = 0; a <= last; ++a)
      point[a] = std::lerp(patch.lower[a], patch.upper[a], (place[a] + 0.5) / counts[a]);
    const double area = std::pow(point[last], radial_power(grid.geometry(), last));
    whole += area;
    const std::vector<double>& faces = grid.axis(side.axis).global_faces;
    point[side.axis] = side.end() == 0 ? faces.front() : faces.back();
    if (inflow.patch(point)) opening = {opening.fraction + area, point};
  }
  opening.fraction /= whole;
  return opening;
}

}  // namespace

Surroundings::Surroundings(const Grid& grid, const BoundaryOptions& options)
    : grid_(grid), sides_(grid, options), exteriors_(sides_.all().size()) {
  for (int n = 0; n < std::ssize(sides_.all()); ++n)
    number_[sides_.all()[n].axis][sides_.all()[n].end()] = n;
}

void Surroundings::paint(Painter& painter, const InterfaceContext& context) {
  const auto paint_side = [&](const DomainSide& side, std::vector<Exterior>& exteriors) {
    grid_.for_each(side.edge, [&](const Cell& cell, Index index) {
      Exterior& exterior = exteriors.emplace_back();
      if (!grid_.in_domain(cell)) return;
      const Extent box = film_on_side(grid_, cell, side.axis, side.end());
      const Opening opening = opening_in(grid_, side, box);
      if (opening.fraction == 1) return;
      const Painting* painted = &painter.paint_film(box);
      if (opening.fraction > 0 && find_piece(painted->pieces, side.options->material) == nullptr) {
        painted = &painter.add_to_film(side.options->material, opening.fraction,
                                       side.options->state_at(opening.point, 0));
      } else if (side.feeds(grid_, cell)) {
        return;
      }
      const Painting& found = *painted;
      const int count = static_cast<int>(found.pieces.size());
      exterior = {found.state, count > 1 ? kMixed : found.pieces.front().material,
                  static_cast<int>(pieces_.size()), count};
      pieces_.insert(pieces_.end(), found.pieces.begin(), found.pieces.end());
      contents_.push_back({index, static_cast<std::uint8_t>(exterior.content)});
    });
  };
  grid_.ranks().together([&] {
    for (int n = 0; n < std::ssize(exteriors_); ++n) {
      const DomainSide& side = sides_.all()[n];
      if (side.is_open()) paint_side(side, exteriors_[n]);
      if (side.options->type == BoundaryType::kOutflow)
        paint_outflow(n, painter, context.materials);
    }
  });
  find_what_goes_on(context.gravity);
}

// Only a gas or a void is kept: it closes behind what leaves through it. A later painting, with an
// earlier mesh's flow, changes nothing beyond the sides.
void Surroundings::paint_outflow(int number, Painter& painter, const Materials& materials) {
  const DomainSide& side = sides_.all()[number];
  if (materials.size() == 1 || !exteriors_[number].empty()) return;
  MaterialSet& touching = goes_on_[side.axis][side.end()];
  grid_.for_each(side.edge, [&](const Cell& cell, Index index) {
    Exterior& exterior = exteriors_[number].emplace_back();
    if (!grid_.in_domain(cell)) return;
    const Painting& found = painter.paint_film(extent_of(grid_, cell));
    for (const Piece& piece : found.pieces) touching.set(piece.material);
    const int own = found.pieces.front().material;
    if (found.pieces.size() > 1 ||
        (!materials[own].is_void && lowest_pressure(materials[own].eos) < 0))
      return;
    exterior = {found.state, own, static_cast<int>(pieces_.size()), 1};
    pieces_.push_back(found.pieces.front());
    contents_.push_back({index, static_cast<std::uint8_t>(own), &touching});
  });
}

// A material that touches a side at the start goes on beyond it, as a plate does that slides along
// the side. But nothing lies above an open top to fall in.
void Surroundings::find_what_goes_on(const Vec3& gravity) {
  for (int face = 0; face < 2 * grid_.dimension(); ++face) {
    MaterialSet& set = goes_on_[face / 2][face % 2];
    std::vector<double> flags(set.size());
    for (std::size_t m = 0; m < flags.size(); ++m) flags[m] = set[m] ? 1 : 0;
    grid_.ranks().max(flags);
    const bool is_top = (2 * (face % 2) - 1) * gravity[face / 2] < 0;
    for (std::size_t m = 0; m < flags.size(); ++m) set[m] = flags[m] > 0 && !is_top;
  }
}

const Piece* Surroundings::substitute(int axis, int end, const Cell& cell, int material) const {
  const std::vector<Exterior>& exteriors = exteriors_[number_[axis][end]];
  if (exteriors.empty() || goes_on_[axis][end][material]) return nullptr;
  const Exterior& exterior = exteriors[side(axis, end).edge.place_of(cell)];
  return exterior.count == 0 || exterior.content == material ? nullptr : &pieces_[exterior.first];
}

const Exterior* Surroundings::exterior(int axis, int end, const Cell& cell) const {
  const std::vector<Exterior>& exteriors = exteriors_[number_[axis][end]];
  if (!side(axis, end).is_open()) return nullptr;
  const Exterior& exterior = exteriors[side(axis, end).edge.place_of(cell)];
  return exterior.count > 0 ? &exterior : nullptr;
}

}  // namespace starstate::conservative
