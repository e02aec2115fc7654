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

// A film is fixed in time, so an unsteady inflow takes whole faces.
Opening opening_in(const Grid& grid, const DomainSide& side, const Extent& film) {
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
      point[a] = std::lerp(film.lower[a], film.upper[a], (place[a] + 0.5) / counts[a]);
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
    : grid_(grid), sides_(grid, options), films_(sides_.all().size()) {
  for (int n = 0; n < std::ssize(sides_.all()); ++n)
    number_[sides_.all()[n].axis][sides_.all()[n].end()] = n;
}

void Surroundings::paint(Painter& painter) {
  const auto paint_side = [&](const DomainSide& side, std::vector<Film>& films) {
    grid_.for_each(side.edge, [&](const Cell& cell, Index index) {
      Film& film = films.emplace_back();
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
      film = {found.state, count > 1 ? kMixed : found.pieces.front().material,
              static_cast<int>(pieces_.size()), count};
      pieces_.insert(pieces_.end(), found.pieces.begin(), found.pieces.end());
      contents_.push_back({index, static_cast<std::uint8_t>(film.content)});
    });
  };
  grid_.ranks().together([&] {
    for (std::size_t n = 0; n < films_.size(); ++n) {
      if (sides_.all()[n].is_open()) paint_side(sides_.all()[n], films_[n]);
    }
  });
}

const Film* Surroundings::film(int axis, int end, const Cell& cell) const {
  const std::vector<Film>& films = films_[number_[axis][end]];
  if (films.empty()) return nullptr;
  const Film& film = films[side(axis, end).edge.place_of(cell)];
  return film.count > 0 ? &film : nullptr;
}

}  // namespace starstate::conservative
