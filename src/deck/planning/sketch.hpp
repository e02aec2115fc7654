// A mesh as a list of wishes: along each axis, spans that want cells of some width. Between and
// beyond them the cells grow steadily.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "simulation/problem.hpp"

namespace starstate::planning {

class Sketch {
 public:
  /// The problem must outlive it. Only the `free` axes of its mesh are divided anew.
  Sketch(const Problem& problem, const std::array<bool, 3>& free);

  void refine(int axis, const std::array<double, 2>& span, double width);
  void refine(const Extent& box, double width);

  /// With every width multiplied by `scale`.
  MeshOptions mesh(double scale) const;
  /// The least scale, from 1 up, at which the mesh is within its bound of cells.
  double affordable_scale() const;

 private:
  struct Wish {
    std::array<double, 2> span{};
    double width = 0;
  };

  double width_at(int axis, double place) const;
  std::vector<double> corners(int axis) const;
  AxisOptions divide(int axis, double scale) const;

  const Problem* problem_;
  std::array<bool, 3> free_;
  double growth_;
  std::array<std::vector<Wish>, 3> wishes_;
};

/// The box within `reach` of a point along every axis, and the least box that holds two.
Extent around(const Vec3& point, double reach);
Extent joined(const Extent& one, const Extent& other);

}  // namespace starstate::planning
