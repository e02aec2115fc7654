// What a deck's initial state is about, as far as its cells go: the events that will unfold, with
// their sizes, and what lies near them. Nothing here depends on the end time, so a run that is
// continued has the same meshes.
#pragma once

#include <optional>
#include <vector>

#include "simulation/problem.hpp"

namespace starstate::planning {

/// A closed region whose pressure is far from that around it: a charge, or a cavity.
struct Blast {
  int region = 0;
  int ambient = 0;  ///< The region around it.
  Vec3 center;
  Extent bounds;
  double radius = 0;          ///< Half its least width.
  double largest_radius = 0;  ///< Of its bubble.
  double period = 0;
  double sound = 0;  ///< Around it.
};

/// A closed region of liquid or solid that flies at another.
struct Impact {
  int region = 0;
  Extent bounds;
  double radius = 0;
  Vec3 velocity;
  Vec3 point = {};    ///< Where it first strikes.
  double delay = 0;   ///< Until then.
  double crater = 0;  ///< The final radius, were the target deep. May be infinite.
  /// If it meets only plates: the far side of the last.
  std::optional<Vec3> exit = {};
};

/// Along one axis, where a solid or a body lies and how thin it is there.
struct Wall {
  int axis = 0;
  std::array<double, 2> span{};
  double thickness = 0;
};

class Scene {
 public:
  /// The problem must outlive it.
  explicit Scene(const Problem& problem);

  const Problem& problem() const { return problem_; }
  int dimension() const { return domain_.dimension; }
  const Extent& domain() const { return domain_.box; }
  const std::vector<Blast>& blasts() const { return blasts_; }
  const std::vector<Impact>& impacts() const { return impacts_; }

  enum class Matter { kFluid, kSolid };
  /// Of the regions of that kind, and of the bodies.
  std::vector<Wall> walls(Matter kind) const;
  /// The nearest point of each other region's surface, of each body, and of each side that is not
  /// a mirror through the blast.
  std::vector<Vec3> obstacles(const Blast& blast) const;

 private:
  std::optional<Extent> closed_bounds(const Shape& shape) const;
  std::optional<Blast> blast_of(int region, const Extent& bounds) const;
  std::optional<Impact> impact_of(int region, const Extent& bounds) const;
  double strength_of(int material) const;

  const Problem& problem_;
  Domain domain_;
  SolidIndex shapes_;
  std::vector<Blast> blasts_;
  std::vector<Impact> impacts_;
};

}  // namespace starstate::planning
