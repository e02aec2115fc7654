#include "flow/activity.hpp"

#include <functional>
#include <utility>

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

Activity::Activity(const Grid& grid, bool has_gravity) : grid_(grid), has_gravity_(has_gravity) {
  for (int a = 1; a < grid.dimension(); ++a) margin_[a] = kReach;
  const Cell cells = grid.owned().end;
  strides_[0] = 1;
  strides_[1] = cells[0] / kBlock + 1;
  strides_[2] = strides_[1] * (cells[1] + 2 * margin_[1]);
  active_.assign(strides_[2] * (cells[2] + 2 * margin_[2]), 1);
  varies_ = read_ = near_ = scratch_ = active_;
}

void Activity::survey(const Stage& stage, const MaterialMap& map) {
  if (has_gravity_) return;
  // A uniform stream still carries fields, and the faces must say how much mass has passed.
  const bool motion_counts = map.mass_fluxes != nullptr;
  choose_blocks_to_read();
  if (grid_.dimension() == 1) find_variation<1>(stage, motion_counts);
  if (grid_.dimension() == 2) find_variation<2>(stage, motion_counts);
  if (grid_.dimension() == 3) find_variation<3>(stage, motion_counts);
  near_ = varies_;
  for (int a = 1; a < grid_.dimension(); ++a) spread(near_, a, kReach);
  const std::uint8_t kept = &stage.input == &stage.base ? 0 : 1;
  std::ranges::transform(active_, near_, active_.begin(),
                         [=](std::uint8_t was, std::uint8_t is) { return (was & kept) | is; });
  for (const TappedCell& tap : map.tapped) mark(tap.cell);
  for (int a = 0; a < grid_.dimension(); ++a) {
    for (const SpecialFace& face : map.special[a]) {
      mark(face.upper_cell);
      mark(face.upper_cell - grid_.stride(a));
    }
  }
}

// A block varies if it does so within the reach along x, or differs from the rows below it.
template <int D>
void Activity::find_variation(const Stage& stage, bool motion_counts) {
  const int cells = grid_.axis(0).cells;
  const bool has_radius = radial_power(grid_.geometry(), D - 1) > 0;
  const std::array strides{grid_.stride(0), grid_.stride(1), grid_.stride(2)};
  Box inner = grid_.owned();
  for (int a = 1; a < D; ++a) ++inner.begin[a];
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
    const bool is_outer = !inner.contains(start);
    std::uint8_t* flag = &varies_[offset_of(start)];
    const std::uint8_t* read = &read_[offset_of(start)];
    for (int i = 0, block = 0; i < cells; i += kBlock, ++block) {
      if (read[block] != 0 || is_outer || i == 0 || i + kBlock + kReach > cells)
        flag[block] = varies(i) ? 1 : 0;
    }
  });
}

// An interface works within a few cells of an active one, and nothing else changes a still block.
void Activity::choose_blocks_to_read() {
  read_ = active_;
  if (!std::exchange(is_known_, true)) std::ranges::fill(read_, 1);
  for (int a = 0; a < grid_.dimension(); ++a) spread(read_, a, a == 0 ? 1 : kReach);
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
