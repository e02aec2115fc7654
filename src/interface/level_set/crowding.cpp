#include "interface/level_set/crowding.hpp"

#include <utility>

#include "interface/level_set/thresholds.hpp"

namespace starstate {
namespace {

template <class Test>
bool any_neighbour(const Grid& grid, Index cell, Test&& test) {
  for (int a = 0; a < grid.dimension(); ++a) {
    if (test(cell - grid.stride(a)) || test(cell + grid.stride(a))) return true;
  }
  return false;
}

bool is_between_walls(const LevelSet& level_set, Index cell) {
  const ByteField& material = level_set.material;
  for (int a = 0; a < level_set.grid.dimension(); ++a) {
    const Index stride = level_set.grid.stride(a);
    if (material[cell - stride] != material[cell] && material[cell + stride] != material[cell])
      return true;
  }
  return false;
}

// By how many cells in a row behind it have no face on an interface: none, one, or more.
Crowding crowding_by_depth(const Band& band, const LevelSet& level_set, Index cell) {
  const auto is_foreign = [&](Index other) {
    return level_set.material[other] != level_set.material[cell];
  };
  Crowding crowding = kShallow;
  const bool deep = any_neighbour(level_set.grid, cell, [&](Index next) {
    // The band has no layers beyond a mirror, where the first may lie. Materials do not reach far
    // enough into the ghosts to tell of the second.
    if (is_foreign(next) || any_neighbour(level_set.grid, next, is_foreign)) return false;
    crowding = kBesideRidge;
    return band.layer_of(2 * next - cell) != 1;
  });
  return deep ? kClear : crowding;
}

// Whether a cell beside an interface can say where its own surface is.
bool is_backed(const Band& band, const LevelSet& level_set, Index cell) {
  const Grid& grid = level_set.grid;
  return !is_between_walls(level_set, cell) && any_neighbour(grid, cell, [&](Index next) {
    return level_set.material[next] == level_set.material[cell] && band.layer_of(next) != 1 &&
           grid.in_domain(grid.cell_at(next));
  });
}

// Where three materials meet, the densest keeps its surface and the others make room. Otherwise the
// small distances along their own interface would draw it out into a spike.
bool yields_at_junction(const Band& band, const LevelSet& level_set, const MaterialLaws& laws,
                        const BandCell& at) {
  const Grid& grid = level_set.grid;
  const auto rank_of = [&](int m) { return std::pair(laws[m].typical_density, m); };
  const int own = level_set.material[at.index];
  int densest = own;
  int other = own;
  bool three = false;
  grid.for_each(grid.around(at.cell, kJunctionReach), [&](const Cell& cell, Index index) {
    const int material = level_set.material[index];
    if (material == own) return;
    int squared = 0;
    for (int a = 0; a < 3; ++a) squared += (cell[a] - at.cell[a]) * (cell[a] - at.cell[a]);
    if (squared > kJunctionReach * kJunctionReach + 1) return;
    three = three || (other != own && material != other);
    other = material;
    if (rank_of(material) > rank_of(densest)) densest = material;
  });
  return three && densest != own && any_neighbour(grid, at.index, [&](Index next) {
           return level_set.material[next] == densest && is_backed(band, level_set, next);
         });
}

Crowding crowding_of(const Band& band, const LevelSet& level_set, const MaterialLaws& laws,
                     const BandCell& at) {
  if (is_between_walls(level_set, at.index) ||
      (laws.size() > 2 && yields_at_junction(band, level_set, laws, at)))
    return kPinched;
  return crowding_by_depth(band, level_set, at.index);
}

}  // namespace

void mark_crowded(const Band& band, const MaterialLaws& laws, LevelSet& level_set) {
  for (auto [at, axis] : band.crossings()) {
    for (int side = 0; side < 2; ++side) {
      level_set.crowded[at.index] = crowding_of(band, level_set, laws, at);
      at.index -= level_set.grid.stride(axis);
      at.cell[axis] -= 1;
    }
  }
}

}  // namespace starstate
