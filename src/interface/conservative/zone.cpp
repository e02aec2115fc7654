#include "interface/conservative/zone.hpp"

#include <algorithm>

namespace starstate::conservative {
namespace {

// An axis that is not in use has no neighbours: a stride of zero compares a cell with itself.
std::array<Index, 3> neighbour_strides(const Grid& grid) {
  std::array<Index, 3> strides{};
  for (int a = 0; a < grid.dimension(); ++a) strides[a] = grid.stride(a);
  return strides;
}

// The rows of these loops are plain bytes, which the compiler takes a vector at a time.
void mark_core_row(const std::uint8_t* __restrict own, std::uint8_t* __restrict core, int length,
                   std::array<Index, 3> step) {
  for (int i = 0; i < length; ++i) {
    const std::uint8_t here = own[i];
    const std::uint8_t differences = (own[i - 1] ^ here) | (own[i + 1] ^ here) |
                                     (own[i - step[1]] ^ here) | (own[i + step[1]] ^ here) |
                                     (own[i - step[2]] ^ here) | (own[i + step[2]] ^ here);
    core[i] = (differences | (here == kMixed ? 1 : 0)) != 0 ? UINT8_MAX : 0;
  }
}

void mark_moving_row(const std::uint8_t* __restrict core, std::uint8_t* __restrict moving,
                     int length, std::array<Index, 3> step) {
  for (int i = 0; i < length; ++i) {
    moving[i] = core[i] | (core[i - 1] & face_bit(0, 0)) | (core[i + 1] & face_bit(0, 1)) |
                (core[i - step[1]] & face_bit(1, 0)) | (core[i + step[1]] & face_bit(1, 1)) |
                (core[i - step[2]] & face_bit(2, 0)) | (core[i + step[2]] & face_bit(2, 1));
  }
}

}  // namespace

Zone::Zone(const Grid& grid, const Materials& materials, const Walls* walls)
    : grid_(grid),
      walls_(walls),
      core_(grid.make_field<std::uint8_t>()),
      scratch_(grid.make_field<std::uint8_t>()),
      number_(grid.make_field(kNone)),
      halo_(grid, kZoneDepth) {
  for (std::size_t m = 0; m < materials.size(); ++m) {
    if (materials[m].is_void) voids_.push_back(m);
  }
}

void Zone::rebuild(const ByteField& content, std::span<const EdgeContent> beyond) {
  mark_core(content, beyond);
  mark_moving_faces();
  list_cells(content);
  list_faces();
  cut_runs(content);
}

Box Zone::within_domain(int margin) const {
  Box box = grid_.owned(margin);
  for (int a = 0; a < grid_.dimension(); ++a) {
    if (grid_.axis(a).at_boundary(0)) box.begin[a] = 0;
    if (grid_.axis(a).at_boundary(1)) box.end[a] = grid_.axis(a).cells;
  }
  return box;
}

void Zone::mark_core(const ByteField& content, std::span<const EdgeContent> beyond) {
  const Box box = within_domain(kZoneDepth + 1);
  grid_.for_each(row_starts(box), [&](const Cell&, Index start) {
    const Index first = start + box.begin[0];
    mark_core_row(&content[first], &core_[first], box.end[0] - box.begin[0],
                  neighbour_strides(grid_));
  });
  for (const EdgeContent& edge : beyond) {
    if (edge.also != nullptr && edge.also->test(content[edge.cell])) continue;
    if (content[edge.cell] != edge.content) core_[edge.cell] = UINT8_MAX;
  }
  if (walls_ == nullptr) return;
  for_each_nonzero(grid_, box, walls_->kinds(), [&](const Cell&, Index index) {
    core_[index] = is_buried(index) ? 0 : UINT8_MAX;
  });
}

void Zone::mark_moving_faces() {
  const Box box = within_domain(kZoneDepth);
  grid_.for_each(row_starts(box), [&](const Cell&, Index start) {
    const Index first = start + box.begin[0];
    mark_moving_row(&core_[first], &scratch_[first], box.end[0] - box.begin[0],
                    neighbour_strides(grid_));
  });
}

void Zone::list_cells(const ByteField& content) {
  for (const ZoneCell& cell : cells_) number_[cell.index] = kNone;
  cells_.clear();
  tapped_.clear();
  const Box owned = grid_.owned();
  for_each_nonzero(grid_, within_domain(kZoneDepth), scratch_, [&](const Cell& place, Index index) {
    if (is_buried(index)) return;
    number_[index] = static_cast<int>(cells_.size());
    ZoneCell& cell = cells_.emplace_back(ZoneCell{index, place, owned.contains(place)});
    cell.is_walled = walls_ != nullptr && walls_->is_walled(index);
    if (!cell.is_owned || is_core(index) || std::ranges::count(voids_, content[index]) > 0) return;
    cell.tap = static_cast<int>(tapped_.size());
    tapped_.push_back({index, ~unsigned{scratch_[index]}});
  });
}

void Zone::list_faces() {
  const Box near = grid_.owned(1);
  for (int a = 0; a < grid_.dimension(); ++a) {
    std::vector<MovingFace>& faces = faces_[a];
    faces.clear();
    for (ZoneCell& cell : cells_) {
      if (!near.contains(cell.place)) continue;
      for (const int side : {0, 1}) {
        if ((scratch_[cell.index] & face_bit(a, side)) == 0 || cell.faces[a][side] != kNone ||
            aperture(cell, a, side) == 0)
          continue;
        const Index upper = cell.index + side * grid_.stride(a);
        const std::array both{number_[upper - grid_.stride(a)], number_[upper]};
        for (const int n : {0, 1}) {
          if (both[n] != kNone) cells_[both[n]].faces[a][1 - n] = static_cast<int>(faces.size());
        }
        faces.push_back({upper, cell.place[a] + side, both});
      }
    }
  }
}

void Zone::cut_runs(const ByteField& content) {
  const int length = grid_.axis(0).cells;
  grid_.for_each(row_starts(grid_.owned()), [&, length](const Cell&, Index start) {
    std::uint8_t* run = &scratch_[start];
    std::transform(&content[start], &content[start] + length, &core_[start], run,
                   std::bit_or<std::uint8_t>{});
    for (const std::uint8_t empty : voids_) {
      std::transform(run, run + length, run,
                     [empty](std::uint8_t own) { return own == empty ? kMixed : own; });
    }
  });
  if (walls_ != nullptr) {
    for_each_nonzero(grid_, grid_.owned(), walls_->kinds(),
                     [&](const Cell&, Index index) { scratch_[index] = kMixed; });
  }
  runs_.rebuild(grid_, scratch_);
}

void Zone::exchange(CellStore& store) {
  for (std::size_t n = 0; n < cells_.size(); ++n) {
    const ZoneCell& cell = cells_[n];
    if (cell.is_owned && halo_.is_shared(cell.place))
      store.post(halo_, cell.place, store.records[n]);
  }
  halo_.exchange([&](const Cell& ghost, std::span<const std::byte> bytes) {
    const Index index = grid_.index(ghost);
    store.receive(store.records[number_[index]], index, bytes);
  });
}

}  // namespace starstate::conservative
