#include "sources/laser/beam.hpp"

#include <algorithm>

#include "sources/laser/aperture.hpp"
#include "sources/thresholds.hpp"
#include "starstate/eos/model.hpp"

namespace starstate {
namespace {

struct Interval {
  double lower = kInfinity;
  double upper = -kInfinity;

  void include(double value) {
    lower = std::min(lower, value);
    upper = std::max(upper, value);
  }
};

bool lies_in_plane_of_symmetry(const LaserOptions& laser, const BoundaryOptions& boundaries,
                               const Grid& grid, int axis) {
  if (grid.geometry() == Geometry::kAxisymmetric) return true;
  const std::vector<double>& faces = grid.axis(axis).global_faces;
  const auto mirrors = [&](int end, double plane) {
    return boundaries.sides[axis][end].type == BoundaryType::kSymmetry &&
           std::abs(laser.origin[axis] - plane) <= kOnMirror * laser.radius;
  };
  return laser.direction[axis] == 0 && (mirrors(0, faces.front()) || mirrors(1, faces.back()));
}

// Finds the edges of the tubes along one axis across a fan.
class EdgeFinder {
 public:
  EdgeFinder(const Fan& fan, const Spread& spread, const Grid& grid)
      : fan_(fan),
        spread_(spread),
        along_(grid.axis(fan.axis)),
        across_(grid.axis(spread.axis)),
        widest_in_cells_(grid.dimension() == 3 ? kWidestTubeIn3d : kWidestTube) {}

  std::vector<double> edges(const Interval& labels, double start) const {
    const double widest = kTubeSlack * (labels.upper - labels.lower) / kFewestTubesAcross;
    std::vector<double> pending = natural_edges(labels);
    std::vector<double> edges{labels.lower};
    while (!pending.empty()) {
      const Interval tube{edges.back(), pending.back()};
      if (tube.upper - tube.lower > widest || too_wide(tube, start)) {
        pending.push_back(0.5 * (tube.lower + tube.upper));
      } else {
        edges.push_back(tube.upper);
        pending.pop_back();
      }
    }
    return edges;
  }

 private:
  // Descending. Rays that run along the mesh's lines are cut at its faces, and so never mix cells.
  std::vector<double> natural_edges(const Interval& labels) const {
    std::vector<double> edges{labels.upper};
    if (spread_.growth != 0 || spread_.drift != 0) return edges;
    for (int face = across_.global_cells(); face >= 0; --face) {
      const double label = across_.global_faces[face] - spread_.center;
      if (label > labels.lower && label < labels.upper) edges.push_back(label);
    }
    return edges;
  }

  bool too_wide(const Interval& tube, double start) const {
    const std::vector<double>& faces = across_.global_faces;
    for (int slab = 0; slab < along_.global_cells(); ++slab) {
      const double entry = fan_.advance_at(along_.global_faces[slab]);
      const double exit = fan_.advance_at(along_.global_faces[slab + 1]);
      if (std::max(entry, exit) <= start) continue;
      const double advance = std::max(start, 0.5 * (entry + exit));
      Interval section;
      section.include(spread_.position(tube.lower, advance));
      section.include(spread_.position(tube.upper, advance));
      if (section.upper <= faces.front() || section.lower >= faces.back()) continue;
      const int cell = nearest_cell(across_, 0.5 * (section.lower + section.upper));
      const double width = faces[cell + 1] - faces[cell];
      // The needles in the far parts of a graded mesh resolve less than their width suggests.
      const double resolved = std::max(width, std::sqrt(width * std::abs(exit - entry)));
      if (section.upper - section.lower > widest_in_cells_ * resolved) return true;
    }
    return false;
  }

  const Fan& fan_;
  const Spread& spread_;
  const Axis& along_;
  const Axis& across_;
  double widest_in_cells_;
};

class BeamCutter {
 public:
  BeamCutter(const LaserOptions& laser, const BoundaryOptions& boundaries, const Grid& grid)
      : laser_(laser), boundaries_(boundaries), grid_(grid), aperture_(laser, grid) {}

  std::vector<Fan> fans() const {
    const auto size = [](double component) { return std::abs(component); };
    const auto* largest = std::ranges::max_element(laser_.direction, {}, size);
    const double widest_angle = std::acos(std::min(1.0, size(*largest))) + size(laser_.half_angle);
    if (size(*largest) >= 1 || std::cos(widest_angle) >= kLowestCosine) {
      const int axis = static_cast<int>(largest - laser_.direction.data());
      return {fan(axis, *largest > 0 ? 1 : -1, true)};
    }
    std::vector<Fan> cube_faces;
    for (int axis = 0; axis < grid_.dimension(); ++axis) {
      for (const int sign : {-1, 1}) cube_faces.push_back(fan(axis, sign, false));
    }
    return cube_faces;
  }

 private:
  // Either the whole beam, or the rays that run more along this axis than along any other.
  Fan fan(int axis, int sign, bool whole_beam) const {
    Fan fan{axis, sign, aperture_.pivot()[axis], {}, {}};
    for (int n = 0; n < 2; ++n) fan.across[n] = spread(fan, (axis + 1 + n) % 3);
    Interval starts;
    for (const Vec3& point : aperture_.rim()) starts.include(fan.advance_at(point[axis]));
    for (Spread& across : fan.across) {
      if (across.axis >= grid_.dimension()) continue;
      const Interval labels = whole_beam ? labels_of_rim(fan, across) : Interval{-1, 1};
      across.edges = EdgeFinder(fan, across, grid_).edges(labels, starts.lower);
    }
    const auto count = [&](int n) { return static_cast<int>(fan.across[n].edges.size()) - 1; };
    for (int second = 0; second < count(1); ++second) {
      for (int first = 0; first < count(0); ++first) {
        const Tube tube = aperture_.tube(fan, {first, second});
        if (tube.power > 0) fan.tubes.push_back(tube);
      }
    }
    return fan;
  }

  Spread spread(const Fan& fan, int axis) const {
    Spread spread;
    spread.axis = axis;
    if (axis >= grid_.dimension()) {
      spread.edges = grid_.axis(axis).global_faces;
      return spread;
    }
    spread.center = aperture_.pivot()[axis];
    if (aperture_.parallel()) {
      spread.drift = laser_.direction[axis] / std::abs(laser_.direction[fan.axis]);
      return spread;
    }
    spread.scale = 0;
    spread.growth = 1;
    spread.folded =
        laser_.half_angle < 0 && lies_in_plane_of_symmetry(laser_, boundaries_, grid_, axis);
    return spread;
  }

  Interval labels_of_rim(const Fan& fan, const Spread& across) const {
    Interval labels;
    for (const Vec3& point : aperture_.rim()) {
      const double advance = fan.advance_at(point[fan.axis]);
      labels.include((point[across.axis] - across.position(0, advance)) /
                     (across.scale + across.growth * advance));
    }
    return labels;
  }

  const LaserOptions& laser_;
  const BoundaryOptions& boundaries_;
  const Grid& grid_;
  Aperture aperture_;
};

}  // namespace

int nearest_cell(const Axis& axis, double coordinate) {
  const std::vector<double>& faces = axis.global_faces;
  const auto above = std::upper_bound(faces.begin() + 1, faces.end() - 1, coordinate);
  return static_cast<int>(above - faces.begin()) - 1;
}

std::vector<Fan> cut_into_tubes(const LaserOptions& laser, const BoundaryOptions& boundaries,
                                const Grid& grid) {
  std::vector<Fan> fans = BeamCutter(laser, boundaries, grid).fans();
  double total = 0;
  for (const Fan& fan : fans) {
    for (const Tube& tube : fan.tubes) total += tube.power;
  }
  for (Fan& fan : fans) {
    for (Tube& tube : fan.tubes) tube.power /= total;
  }
  return fans;
}

}  // namespace starstate
