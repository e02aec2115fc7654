#include "interface/conservative/surroundings.hpp"

namespace starstate::conservative {

Surroundings::Surroundings(const Grid& grid, const BoundaryOptions& options)
    : grid_(grid), sides_(grid, options), films_(sides_.all().size()) {
  for (int n = 0; n < std::ssize(sides_.all()); ++n)
    number_[sides_.all()[n].axis][sides_.all()[n].end()] = n;
}

void Surroundings::paint(Painter& painter) {
  const auto paint_side = [&](const DomainSide& side, std::vector<Film>& films) {
    grid_.for_each(side.edge, [&](const Cell& cell, Index index) {
      Film& film = films.emplace_back();
      if (!grid_.in_domain(cell) || side.feeds(grid_, cell)) return;
      const Painting& found = painter.paint_film(film_on_side(grid_, cell, side.axis, side.end()));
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
