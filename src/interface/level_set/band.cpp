#include "interface/level_set/band.hpp"

#include <algorithm>
#include <limits>

#include "flow/material_runs.hpp"

namespace starstate {
namespace {

BandCell moved(const Grid& grid, BandCell from, int axis, int by) {
  from.index += by * grid.stride(axis);
  from.cell[axis] += by;
  return from;
}

}  // namespace

void Band::rebuild(const LevelSet& level_set) {
  crossings_.clear();
  mixed_faces_.clear();
  for (int a = 0; a < grid_.dimension(); ++a) {
    const int first_crossing = static_cast<int>(crossings_.size());
    find_crossings(level_set.material, a);
    find_mixed_faces(first_crossing);
  }
  find_surface_cells();
  mark_surface_cells();
  for (int number = 2; number <= kBandLayers; ++number) grow_layer(number);

  for (const BandCell& was : owned_) {
    if (layer_of_[was.index] == 0) dropped_.push_back(was.index);
  }
  owned_.clear();
  const Box block = grid_.owned();
  for (const std::vector<BandCell>& cells : layers_) {
    std::ranges::copy_if(cells, std::back_inserter(owned_),
                         [&](const BandCell& at) { return block.contains(at.cell); });
  }
}

void Band::release_dropped(LevelSet& level_set) {
  for (const Index cell : dropped_) {
    if (layer_of_[cell] == 0) level_set.distance[cell] = kFar;
  }
  dropped_.clear();
}

void Band::find_crossings(const ByteField& material, int axis) {
  Box box = grid_.owned();
  box.begin[axis] -= 1;
  box.end[axis] += 2;
  grid_.for_each(row_starts(box), [&](Cell cell, Index start) {
    const std::uint8_t* row = material.data() + start;
    const auto next_from = [&](int i) {
      return next_difference(row, row - grid_.stride(axis), i, box.end[0]);
    };
    for (cell[0] = next_from(box.begin[0]); cell[0] < box.end[0];
         cell[0] = next_from(cell[0] + 1)) {
      crossings_.push_back({{start + cell[0], cell}, axis});
    }
  });
}

// Merges one axis's crossings with themselves moved a face up and a face down.
void Band::find_mixed_faces(int first_crossing) {
  const int end = static_cast<int>(crossings_.size());
  if (first_crossing == end) return;
  const int axis = crossings_.back().axis;
  std::array<int, 3> next{first_crossing, first_crossing, first_crossing};
  const auto face_of = [&](int slot) {
    return next[slot] < end ? crossings_[next[slot]].upper.index + (1 - slot) * grid_.stride(axis)
                            : std::numeric_limits<Index>::max();
  };
  while (next[0] < end) {
    const Index lowest = std::min({face_of(0), face_of(1), face_of(2)});
    MixedFace face;
    for (int slot = 0; slot < 3; ++slot) {
      if (face_of(slot) != lowest) continue;
      face.crossing[slot] = next[slot]++;
      face.upper = moved(grid_, crossings_[face.crossing[slot]].upper, axis, 1 - slot);
    }
    face.axis = axis;
    if (face.upper.cell[axis] >= 0 && face.upper.cell[axis] <= grid_.axis(axis).cells)
      mixed_faces_.push_back(face);
  }
}

void Band::find_surface_cells() {
  crossing_sides_.clear();
  for (int n = 0; n < std::ssize(crossings_); ++n) {
    const auto& [upper, axis] = crossings_[n];
    for (const int side : {0, 1}) {
      const int place = upper.cell[axis] - side;
      if (place < 0 || place >= grid_.axis(axis).cells) continue;
      crossing_sides_.emplace_back(upper.index - side * grid_.stride(axis), 2 * n + side);
    }
  }
  std::ranges::sort(crossing_sides_, {}, &std::pair<Index, int>::first);
  surface_cells_.clear();
  for (const auto& [index, code] : crossing_sides_) {
    const auto& [upper, axis] = crossings_[code / 2];
    const int side = code % 2;
    if (surface_cells_.empty() || surface_cells_.back().index != index)
      surface_cells_.push_back({moved(grid_, upper, axis, -side)});
    surface_cells_.back().crossing[2 * axis + side] = code / 2;
  }
}

// A rank cannot tell from its own ghosts whether the deepest of them are beside an interface.
void Band::mark_surface_cells() {
  layer_of_.fill(0);
  for (const SurfaceCell& at : surface_cells_) layer_of_[at.index] = 1;
  grid_.exchange({}, {&layer_of_});
  layers_[0].clear();
  const Box box = grid_.owned(kBandLayers - 1);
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
