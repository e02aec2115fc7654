// Finds what the bodies leave open of each cell and face.
//
// A moving body takes its step one axis at a time. The closed part of a face is the body's share of
// the slab that passes it. So the volume that a cell gains is exactly what its walls sweep, and a
// body that moves with the flow does not disturb it.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "bodies/options.hpp"
#include "geometry/plane_tree.hpp"
#include "interface/walls.hpp"

namespace starstate {

/// Where a body is when a step begins and when it ends, from where the deck drew it.
struct Passage {
  Vec3 from;
  Vec3 to;
};

/// The shapes as they start, wrapped around the periodic sides.
std::vector<Solid> solids_of(const BodyList& bodies, const Grid& grid);

class Cutter {
 public:
  /// The arguments must outlive it.
  Cutter(const Grid& grid, const BodyList& bodies);

  /// `passages` are by body. Valid until the next call.
  const Cuts& cut(std::span<const Passage> passages);
  /// What they leave of any box, at the end of those passages.
  double uncovered_part(const Extent& box, std::span<const Passage> passages);

 private:
  /// One body, as a cut needs to know it.
  struct Blade {
    int body = 0;
    std::function<double(const Vec3&)> distance;
    double margin = 0;  ///< By which the wall may lie from where `distance` has it.
    std::function<double(const Extent&)> covered;      ///< The part of a cell.
    std::function<double(const Extent&, int)> closed;  ///< That of its lower face across an axis.
  };

  void cut_fixed_bodies();
  Blade moving_blade(int body, const Passage& passage);
  void carve(const Blade& blade, Cuts& cuts);
  void search(const Blade& blade, const Box& box, Cuts& cuts);
  bool lies_across_seam(const Box& box, int axis) const;
  void cover(const Blade& blade, const Cell& cell, bool is_whole, Cuts& cuts) const;
  std::array<std::optional<Extent>, 2> films_at(const Extent& cell, int axis) const;

  const Grid& grid_;
  const BodyList& bodies_;
  Space space_;
  Vec3 leaf_;
  std::vector<Solid> solids_;
  std::vector<std::unique_ptr<PlaneTree>> trees_;  ///< By body; none for a fixed one.
  Dissection fixed_solids_;
  Cuts fixed_;
  std::optional<Cuts> all_;
  std::vector<Cell> near_;
  std::vector<Box> covered_;
};

}  // namespace starstate
