#include "flow/activity.hpp"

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
  strides_[1] = cells[0] / kBlock + 1;
  strides_[2] = strides_[1] * (cells[1] + 2 * margin_[1]);
  active_.assign(strides_[2] * (cells[2] + 2 * margin_[2]), 1);
  varies_ = scratch_ = active_;
}

void Activity::survey(const Stage& stage, const MaterialMap& map) {
  if (has_gravity_) return;
  // A uniform stream still carries fields, and the faces must say how much mass has passed.
  const bool motion_counts = map.mass_fluxes != nullptr;
  if (grid_.dimension() == 1) find_variation<1>(stage, motion_counts);
  if (grid_.dimension() == 2) find_variation<2>(stage, motion_counts);
  if (grid_.dimension() == 3) find_variation<3>(stage, motion_counts);
  for (int a = 1; a < grid_.dimension(); ++a) spread(a);
  const std::uint8_t kept = &stage.input == &stage.base ? 0 : 1;
  std::ranges::transform(active_, varies_, active_.begin(),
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
    std::uint8_t* flag = &varies_[offset_of(start)];
    for (int i = 0; i < cells; i += kBlock, ++flag) *flag = varies(i) ? 1 : 0;
  });
}

void Activity::spread(int axis) {
  const Index stride = strides_[axis];
  const std::uint8_t* from = varies_.data();
  std::uint8_t* to = scratch_.data();
  const Index end = std::ssize(varies_) - kReach * stride;
  for (Index n = kReach * stride; n < end; ++n) {
    std::uint8_t any = 0;
    for (int step = -kReach; step <= kReach; ++step) any |= from[n + step * stride];
    to[n] = any;
  }
  std::swap(varies_, scratch_);
}

void Activity::mark(Index cell) {
  const Cell place = grid_.cell_at(cell);
  if (grid_.owned().contains(place)) active_[offset_of(place) + place[0] / kBlock] = 1;
}

}  // namespace starstate
