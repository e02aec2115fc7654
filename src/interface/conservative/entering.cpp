#include "interface/conservative/entering.hpp"

#include <algorithm>

namespace starstate::conservative {
namespace {

Piece share_of(const Piece& piece, double volume) {
  const double share = volume / piece.volume;
  return {piece.material, volume, share * piece.mass, share * piece.energy};
}

}  // namespace

// A far field sends in what the initial state held on the side. Its own material comes in the state
// that the boundary condition gives it, as a prescribed one does.
const EnteringParcel& Entering::through(const Donors& donors, const SideFace& face, int axis,
                                        double swept) {
  const auto& [edge, end] = face;
  const DomainSide& side = donors.surroundings.side(axis, end);
  parcel_.pieces.clear();
  parcel_.is_copy = !side.is_open();
  const Exterior* exterior = donors.surroundings.exterior(axis, end, edge.place);
  if (exterior != nullptr &&
      (exterior->content == kMixed || exterior->content != donors.content[edge.index])) {
    for (const Piece& piece : donors.surroundings.pieces(*exterior))
      parcel_.pieces.push_back(share_of(piece, swept * piece.volume));
    parcel_.velocity = exterior->state.velocity;
  } else if (side.is_open()) {
    const int material = donors.content[edge.index + side.step];
    const Primitive ghost = state_.at(edge.index + side.step);
    parcel_.pieces.push_back(
        {material, swept, swept * ghost.density,
         swept * constituents_[material].energy_density(ghost.density, ghost.pressure)});
    parcel_.velocity = ghost.velocity;
  } else {
    repeat_edge(donors, face, axis, swept);
  }
  return parcel_;
}

// An outflow repeats what touches it, unless that has only come there to leave.
void Entering::repeat_edge(const Donors& donors, const SideFace& face, int axis, double swept) {
  const auto& [edge, end] = face;
  const CellRecord record = donors.cells.read(edge.slot, parcel_.pieces);
  parcel_.velocity = record.velocity();
  parcel_.pieces.clear();
  std::array<double, 2> slab{};
  slab[end] = std::min(swept, 0.5 * record.volume);
  const std::span<const Thirds> thirds = slabs_.divide(donors, edge, axis, slab);
  for (std::size_t k = 0; k < thirds.size(); ++k) {
    if (thirds[k][end] == 0) continue;
    const Piece& own = slabs_.pieces()[k];
    const Piece* other = donors.surroundings.substitute(axis, end, edge.place, own.material);
    parcel_.pieces.push_back(
        share_of(other != nullptr ? *other : own, thirds[k][end] * (swept / slab[end])));
  }
}

}  // namespace starstate::conservative
