#include "flow/activity.hpp"

#include <functional>

#include "flow/border.hpp"
#include "flow/dispatch.hpp"
#include "flow/row_access.hpp"

namespace starstate {
namespace {

// Whether the cells from `begin` to `end` all have the value.
bool is_level(const double* row, int begin, int end, double value) {
  PackMask differs = load(row + end - kLanes) != value;
  for (int i = begin; i < end - kLanes; i += kLanes) differs = differs || load(row + i) != value;
  return !any_of(differs);
}

}  // namespace

Activity::Activity(const Grid& grid, const BoundaryOptions& boundaries, bool has_gravity)
    : grid_(grid), has_gravity_(has_gravity), sheltered_(grid.owned(kReach)) {
  for (int a = 0; a < grid.dimension(); ++a) {
    const auto is_exposed = [&](int end) {
      return !grid.axis(a).at_boundary(end) || boundaries.sides[a][end].is_open();
    };
    if (is_exposed(0)) sheltered_.begin[a] = 1;
    if (is_exposed(1)) sheltered_.end[a] = grid.axis(a).cells;
  }
  for (int a = 1; a < grid.dimension(); ++a) margin_[a] = kReach;
  const Cell cells = grid.owned().end;
  strides_[0] = 1;
  strides_[1] = cells[0] / kBlock + 1;
  strides_[2] = strides_[1] * (cells[1] + 2 * margin_[1]);
  active_.assign(strides_[2] * (cells[2] + 2 * margin_[2]), 1);
  varies_ = changed_ = stale_ = near_ = scratch_ = active_;
}

void Activity::survey(const Stage& stage, const MaterialMap& map) {
  if (has_gravity_) return;
  // A uniform stream still carries fields, and the faces must say how much mass has passed.
  const bool motion_counts = map.mass_fluxes != nullptr;
  with_dimension(grid_.dimension(), [&]<int D>() { find_variation<D>(stage, motion_counts); });
  near_ = varies_;
  for (int a = 1; a < grid_.dimension(); ++a) spread(near_, a, kReach);
  const std::uint8_t kept = stage.is_first() ? 0 : 1;
  if (kept == 0) stale_ = changed_;
  std::ranges::transform(active_, near_, active_.begin(),
                         [=](std::uint8_t was, std::uint8_t is) { return (was & kept) | is; });
  for (const BorderBlock& block :
       map.border != nullptr ? map.border->blocks() : std::span<BorderBlock>{}) {
    mark(block.first + std::countr_zero(block.cells));
    mark(block.first + std::bit_width(block.cells) - 1);
  }
  for (int a = 0; a < grid_.dimension(); ++a) {
    for (const SpecialFace& face : map.special[a]) {
      mark(face.upper_cell);
      mark(face.upper_cell - grid_.stride(a));
    }
  }
  note_changes();
}

// A block varies if it does so within the reach along x, or differs from the rows below it.
template <int D>
void Activity::find_variation(const Stage& stage, bool motion_counts) {
  const int cells = grid_.axis(0).cells;
  const bool has_radius = radial_power(grid_.geometry(), D - 1) > 0;
  const std::array strides{grid_.stride(0), grid_.stride(1), grid_.stride(2)};
  const bool rereads = stages_++ % kStagesBetweenReadings == 0;
  grid_.for_each(row_starts(grid_.owned(kReach)), [&](const Cell& start, Index first) {
    const auto row = row_pointers<D>(stage.input, first);
    const auto varies = [&](int i) {
      for (int v = D + 1; v >= 0; --v) {
        const double value = row[v][i];
        bool is_same = is_level(row[v], i - kReach, std::min(i + kBlock, cells) + kReach, value);
        for (int a = 1; a < D; ++a) is_same = is_same && row[v][i - strides[a]] == value;
        const bool must_rest = v > 0 && v <= D && (motion_counts || (has_radius && v == D));
        if (!is_same || (must_rest && value != 0)) return true;
      }
      return false;
    };
    const bool is_exposed = !sheltered_.contains({sheltered_.begin[0], start[1], start[2]});
    std::uint8_t* flag = &varies_[offset_of(start)];
    const std::uint8_t* changed = changed_in_row(start);
    for (int i = 0, block = 0; i < cells; i += kBlock, ++block) {
      const bool may_differ = changed[block] != 0 || is_exposed || i < sheltered_.begin[0] ||
                              std::min(i + kBlock, cells) + kReach > sheltered_.end[0];
      if (flag[block] != 0 ? rereads : may_differ) flag[block] = varies(i) ? 1 : 0;
    }
  });
}

// An interface works within a few cells of an active one, and nothing else changes a still block.
void Activity::note_changes() {
  changed_ = active_;
  for (int a = 0; a < grid_.dimension(); ++a) spread(changed_, a, a == 0 ? 1 : kReach);
}

void Activity::find_changes(std::vector<Box>& boxes) const {
  Box around{grid_.owned().end, {}};
  grid_.for_each(row_starts(grid_.owned()), [&](const Cell& start, Index) {
    const std::uint8_t* changed = changed_in_row(start);
    for (int block = 0; block < strides_[1]; ++block) {
      for (int a = 0; a < 3 && changed[block] != 0; ++a) {
        around.begin[a] = std::min(around.begin[a], a == 0 ? block * kBlock : start[a]);
        around.end[a] = std::max(around.end[a], a == 0 ? (block + 1) * kBlock : start[a] + 1);
      }
    }
  });
  boxes.assign(1, around);
  for (int a = 0; a < grid_.dimension(); ++a) {
    if (sheltered_.begin[a] > 0) boxes.emplace_back(grid_.owned(kGhosts)).end[a] = 0;
    if (sheltered_.end[a] == grid_.axis(a).cells)
      boxes.emplace_back(grid_.owned(kGhosts)).begin[a] = sheltered_.end[a];
  }
}

void Activity::spread(std::vector<std::uint8_t>& flags, int axis, int reach) {
  scratch_ = flags;
  for (int step = 1; step <= reach; ++step) {
    const Index shift = step * strides_[axis];
    const auto add = [&](Index from, Index to) {
      std::transform(scratch_.begin() + from, scratch_.end() - to, flags.begin() + to,
                     flags.begin() + to, std::bit_or<std::uint8_t>{});
    };
    add(0, shift);
    add(shift, 0);
  }
}

void Activity::mark(Index cell) {
  const Cell place = grid_.cell_at(cell);
  if (grid_.owned().contains(place)) active_[offset_of(place) + place[0] / kBlock] = 1;
}

}  // namespace starstate
