// The disc from which a laser shines, and the power that each part of it sends out.
#pragma once

#include <array>
#include <vector>

#include "sources/laser/beam.hpp"

namespace starstate {

class Aperture {
 public:
  Aperture(const LaserOptions& laser, const Grid& grid);

  bool parallel() const { return parallel_; }
  /// The apex of a cone, or the origin of a parallel beam.
  const Vec3& pivot() const { return pivot_; }
  /// Points whose hull is the lit part of the disc, as the mesh sees it.
  const std::vector<Vec3>& rim() const { return rim_; }

  /// Its power is not yet normalised, and is zero if the tube misses the disc.
  Tube tube(const Fan& fan, const std::array<int, 2>& place) const;

 private:
  struct Ray {
    double power = 0;  // For each unit of both labels.
    double start = 0;
    double secant = 1;
  };

  /// The ray that lies these fractions of the way across a tube.
  Ray ray(const Fan& fan, const Tube& tube, const std::array<double, 2>& across) const;
  std::vector<Vec3> find_rim() const;

  LaserOptions laser_;
  int dimension_;
  bool axisymmetric_;
  bool parallel_;
  double lit_radius_;
  Vec3 pivot_;
  std::vector<Vec3> rim_;
};

}  // namespace starstate
