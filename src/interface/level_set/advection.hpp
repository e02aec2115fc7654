// Moves the level set with the velocity of the interface itself.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "interface/level_set/band.hpp"

namespace starstate {

class Advection {
 public:
  explicit Advection(const Grid& grid);

  /// Collective. Takes the velocity of each crossing, averaged over the step. Leaves the distance
  /// negative in the cells that the interface has passed, and its ghosts stale.
  void advance(const Band& band, std::span<const Vec3> crossing_velocity, double dt,
               LevelSet& level_set);

 private:
  void set_surface_velocity(const Band& band, std::span<const Vec3> crossing_velocity,
                            const LevelSet& level_set);
  void extend_velocity(const Band& band, const LevelSet& level_set);
  void compute_changes(const Band& band, const LevelSet& level_set, double dt);
  void follow_walls(const Band& band, std::span<const Vec3> crossing_velocity,
                    const LevelSet& level_set, double dt);

  const Grid& grid_;
  std::array<RealField, 3> velocity_;
  std::vector<double> start_;
  std::vector<double> change_;
  std::vector<std::pair<std::size_t, double>> crowded_changes_;  ///< By place in the band.
};

}  // namespace starstate
