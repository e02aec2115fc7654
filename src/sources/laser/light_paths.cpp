#include "sources/laser/light_paths.hpp"

#include <algorithm>
#include <boost/numeric/conversion/cast.hpp>
#include <numbers>

#include "sources/thresholds.hpp"

namespace starstate {
namespace {

// A range of advance.
struct Leg {
  double from = 0;
  double to = 0;
};

// One tube, as seen along one axis across it.
class Section {
 public:
  Section(const Fan& fan, const Tube& tube, int n, const Grid& grid)
      : spread_(fan.across[n]),
        axis_(grid.axis(spread_.axis)),
        labels_{spread_.edges[tube.place[n]], spread_.edges[tube.place[n] + 1]},
        tilt_(tube.tilt[n]) {}

  // The first and last global cell that the tube can touch.
  std::array<int, 2> reach(const Leg& leg) const {
    const double focus = std::clamp(0.0, leg.from, leg.to);
    const auto [lowest, highest] =
        std::minmax({edge(0, leg.from), edge(1, leg.from), edge(0, focus), edge(1, focus),
                     edge(0, leg.to), edge(1, leg.to)});
    return {nearest_cell(axis_, lowest), nearest_cell(axis_, highest)};
  }

  bool near_this_rank(const Leg& leg) const {
    const auto [first, last] = reach(leg);
    return last >= axis_.first && first < axis_.first + axis_.cells;
  }

  int cells_shifted(const Leg& leg) const {
    return std::abs(nearest_cell(axis_, edge(0, leg.to) / 2 + edge(1, leg.to) / 2) -
                    nearest_cell(axis_, edge(0, leg.from) / 2 + edge(1, leg.from) / 2));
  }

  // Adds the advances at which an edge passes a face. The leg must not hold the focus.
  void add_kinks(const Leg& leg, std::vector<double>& kinks) const {
    const auto [first, last] = reach(leg);
    for (int end = 0; end < 2; ++end) {
      const double from = edge(end, leg.from);
      const double shift = edge(end, leg.to) - from;
      for (int face = first; face <= last + 1 && shift != 0; ++face) {
        const double part = (axis_.global_faces[face] - from) / shift;
        if (part > 0 && part < 1) kinks.push_back(std::lerp(leg.from, leg.to, part));
      }
    }
  }

  // The share of the tube's power that lies within a global cell.
  double share(int cell, double advance) const {
    const double from = edge(0, advance);
    const double width = edge(1, advance) - from;
    if (width == 0) return 0;
    const auto share_up_to = [&](int face) {
      const double s = std::clamp((axis_.global_faces[face] - from) / width, 0.0, 1.0);
      return s + 0.5 * tilt_ * s * (s - 1);
    };
    return std::abs(share_up_to(cell + 1) - share_up_to(cell));
  }

 private:
  double edge(int end, double advance) const { return spread_.position(labels_[end], advance); }

  const Spread& spread_;
  const Axis& axis_;
  std::array<double, 2> labels_;
  double tilt_;
};

// Adds one tube to the paths.
class Tracer {
 public:
  Tracer(const Fan& fan, const Tube& tube, const Grid& grid, LightPaths& paths)
      : fan_(fan),
        tube_(tube),
        grid_(grid),
        paths_(paths),
        sections_{Section(fan, tube, 0, grid), Section(fan, tube, 1, grid)} {}

  void trace() {
    paths_.tube_power.push_back(tube_.power);
    const Axis& along = grid_.axis(fan_.axis);
    if (!near_this_rank(leg_through(along.first, along.cells))) return;
    for (int n = 0; n < along.cells; ++n) {
      cross_slab(along.first + (fan_.sign > 0 ? n : along.cells - 1 - n));
    }
  }

 private:
  Leg leg_through(int first_slab, int slabs) const {
    const std::vector<double>& faces = grid_.axis(fan_.axis).global_faces;
    const auto [from, to] = std::minmax(
        {fan_.advance_at(faces[first_slab]), fan_.advance_at(faces[first_slab + slabs])});
    return {std::max(from, tube_.start), to};
  }

  bool near_this_rank(const Leg& leg) const {
    return leg.to > leg.from && sections_[0].near_this_rank(leg) &&
           sections_[1].near_this_rank(leg);
  }

  void cross_slab(int slab) {
    const Leg leg = leg_through(slab, 1);
    const std::vector<double>& faces = grid_.axis(fan_.axis).global_faces;
    if (!near_this_rank(leg) || leg.to - leg.from < kSliver * (faces[slab + 1] - faces[slab])) {
      stretch_open_ = false;
      return;
    }
    const int steps =
        std::max({1, sections_[0].cells_shifted(leg), sections_[1].cells_shifted(leg)});
    const auto after = [&](double step) { return std::lerp(leg.from, leg.to, step / steps); };
    constexpr std::int64_t kStepsInSlab = std::int64_t{1} << 31;
    for (int step = 0; step < steps; ++step) {
      const bool shared = add_crossings(slab, {after(step), after(step + 1)});
      close_step(kStepsInSlab * fan_.sign * slab + step, shared);
    }
  }

  // Returns whether the tube also crosses another rank's cells.
  bool add_crossings(int slab, const Leg& leg) {
    find_kinks(leg);
    const std::array reach{sections_[0].reach(leg), sections_[1].reach(leg)};
    bool shared = false;
    for (int second = reach[1][0]; second <= reach[1][1]; ++second) {
      for (int first = reach[0][0]; first <= reach[0][1]; ++first) {
        const double advance = advance_within(first, second);
        if (advance <= kSliver * (leg.to - leg.from)) continue;
        const Cell cell = local_cell({slab, first, second});
        if (grid_.owned().contains(cell)) {
          const auto index = boost::numeric_cast<std::uint32_t>(grid_.index(cell));
          paths_.crossings.push_back({index, paths_.steps, advance * tube_.secant});
        } else {
          shared = true;
        }
      }
    }
    return shared;
  }

  Cell local_cell(const std::array<int, 3>& global_in_fan_order) const {
    Cell cell{};
    for (int n = 0; n < 3; ++n) {
      const int axis = (fan_.axis + n) % 3;
      cell[axis] = global_in_fan_order[n] - grid_.axis(axis).first;
    }
    return cell;
  }

  void find_kinks(const Leg& leg) {
    const double focus = std::clamp(0.0, leg.from, leg.to);
    kinks_ = {leg.from, leg.to};
    if (focus > leg.from && focus < leg.to) kinks_.push_back(focus);
    for (const Section& section : sections_) {
      if (focus > leg.from) section.add_kinks({leg.from, focus}, kinks_);
      if (focus < leg.to) section.add_kinks({focus, leg.to}, kinks_);
    }
    std::ranges::sort(kinks_);
  }

  // The overlap is smooth between kinks, where two Gauss points integrate it.
  double advance_within(int first, int second) const {
    double sum = 0;
    for (std::size_t n = 1; n < kinks_.size(); ++n) {
      const double half = 0.5 * (kinks_[n] - kinks_[n - 1]);
      for (const double point : {1 - std::numbers::inv_sqrt3, 1 + std::numbers::inv_sqrt3}) {
        const double advance = kinks_[n - 1] + point * half;
        sum += half * sections_[0].share(first, advance) * sections_[1].share(second, advance);
      }
    }
    return sum;
  }

  void close_step(std::int64_t order, bool shared) {
    const bool crossed = !paths_.crossings.empty() && paths_.crossings.back().step == paths_.steps;
    if (crossed) {
      const std::size_t step = paths_.steps;
      const auto tube = static_cast<std::int64_t>(paths_.tube_power.size()) - 1;
      if (shared || !stretch_open_) paths_.stretches.push_back({tube, order, step, step});
      ++paths_.stretches.back().end_step;
      paths_.steps = boost::numeric_cast<std::uint32_t>(step + 1);
    }
    stretch_open_ = crossed && !shared;
  }

  const Fan& fan_;
  const Tube& tube_;
  const Grid& grid_;
  LightPaths& paths_;
  std::array<Section, 2> sections_;
  std::vector<double> kinks_;
  bool stretch_open_ = false;
};

}  // namespace

LightPaths trace(const std::vector<Fan>& fans, const Grid& grid) {
  LightPaths paths;
  for (const Fan& fan : fans) {
    for (const Tube& tube : fan.tubes) Tracer(fan, tube, grid, paths).trace();
  }
  paths.crossings.shrink_to_fit();
  return paths;
}

}  // namespace starstate
