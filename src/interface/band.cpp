#include "interface/band.hpp"

#include <algorithm>

#include "flow/material_runs.hpp"

namespace starstate {
namespace {

BandCell moved(const Grid& grid, BandCell from, int axis, int by) {
  from.index += by * grid.stride(axis);
  from.cell[axis] += by;
  return from;
}

// Calls visit(cell, index) wherever a row of `box` differs from the row that `reference` points to.
template <class Reference, class Visit>
void for_each_difference(const Grid& grid, const Box& box, const ByteField& field,
                         Reference reference, Visit visit) {
  grid.for_each(row_starts(box), [&](Cell cell, Index start) {
    const std::uint8_t* row = field.data() + start;
    const std::uint8_t* other = reference(row);
    for (cell[0] = box.begin[0];
         (cell[0] = next_difference(row, other, cell[0], box.end[0])) < box.end[0]; ++cell[0]) {
      visit(BandCell{start + cell[0], cell});
    }
  });
}

}  // namespace

void Band::rebuild(LevelSet& level_set) {
  crossings_.clear();
  mixed_faces_.clear();
  for (int a = 0; a < grid_.dimension(); ++a) find_faces(level_set.material, a);
  find_rim();
  mark_rim();
  for (int number = 2; number <= kBandLayers; ++number) grow_layer(number);

  for (const BandCell& was : owned_) {
    if (layer_of_[was.index] == 0) level_set.distance[was.index] = kFar;
  }
  owned_.clear();
  const Box block = grid_.owned();
  for (const std::vector<BandCell>& cells : layers_) {
    std::ranges::copy_if(cells, std::back_inserter(owned_),
                         [&](const BandCell& at) { return block.contains(at.cell); });
  }
}

// An interface one face outside the block still reaches into the stencil of the block's last face.
void Band::find_faces(const ByteField& material, int axis) {
  const auto first_new = std::ssize(mixed_faces_);
  Box box = grid_.owned();
  box.begin[axis] -= 1;
  box.end[axis] += 2;
  const auto row_below = [&](const std::uint8_t* row) { return row - grid_.stride(axis); };
  for_each_difference(grid_, box, material, row_below, [&](const BandCell& upper) {
    note_crossing({upper, axis});
  });

  const std::ranges::subrange added(mixed_faces_.begin() + first_new, mixed_faces_.end());
  const auto place = [](const Face& face) { return face.upper.index; };
  std::ranges::sort(added, {}, place);
  mixed_faces_.erase(std::ranges::unique(added, {}, place).begin(), mixed_faces_.end());
}

void Band::note_crossing(const Face& face) {
  for (const int by : {-1, 0, 1}) {
    const BandCell upper = moved(grid_, face.upper, face.axis, by);
    if (upper.cell[face.axis] < 0 || upper.cell[face.axis] > grid_.axis(face.axis).cells) continue;
    mixed_faces_.push_back({upper, face.axis});
    if (by == 0) crossings_.push_back(face);
  }
}

void Band::find_rim() {
  crossing_sides_.clear();
  for (int n = 0; n < std::ssize(crossings_); ++n) {
    const auto& [upper, axis] = crossings_[n];
    if (upper.cell[axis] < grid_.axis(axis).cells) crossing_sides_.emplace_back(upper.index, 2 * n);
    if (upper.cell[axis] > 0)
      crossing_sides_.emplace_back(upper.index - grid_.stride(axis), 2 * n + 1);
  }
  std::ranges::sort(crossing_sides_, {}, &std::pair<Index, int>::first);
  rim_.clear();
  for (const auto& [index, code] : crossing_sides_) {
    const auto& [upper, axis] = crossings_[code / 2];
    const int side = code % 2;
    if (rim_.empty() || rim_.back().index != index)
      rim_.push_back({moved(grid_, upper, axis, -side)});
    rim_.back().crossing[2 * axis + side] = code / 2;
  }
}

// A rank cannot tell from its own ghosts whether the deepest of them are on the rim.
void Band::mark_rim() {
  layer_of_.fill(0);
  for (const RimCell& at : rim_) layer_of_[at.index] = 1;
  grid_.exchange({}, {&layer_of_});
  layers_[0].clear();
  const Box box = grid_.owned(kGhosts);
  grid_.for_each(row_starts(box), [&](Cell cell, Index start) {
    const std::uint8_t* row = layer_of_.data() + start;
    const std::uint8_t* end = row + box.end[0];
    for (const std::uint8_t* at = row + box.begin[0]; at < end; ++at) {
      at = static_cast<const std::uint8_t*>(std::memchr(at, 1, end - at));
      if (at == nullptr) break;
      cell[0] = static_cast<int>(at - row);
      layers_[0].push_back({start + cell[0], cell});
    }
  });
}

void Band::grow_layer(int number) {
  static_assert(kBandLayers - 1 <= kGhosts);
  const Box reach = grid_.owned(kBandLayers - number);
  std::vector<BandCell>& cells = layers_[number - 1];
  cells.clear();
  for (const BandCell& inner : layers_[number - 2]) {
    for (int a = 0; a < grid_.dimension(); ++a) {
      for (const int by : {-1, 1}) {
        const BandCell next = moved(grid_, inner, a, by);
        if (!reach.contains(next.cell) || layer_of_[next.index] != 0 || !grid_.in_domain(next.cell))
          continue;
        layer_of_[next.index] = number;
        cells.push_back(next);
      }
    }
  }
}

}  // namespace starstate
