// Coordinates and metric terms along one axis of a rank's block.
#pragma once

#include <algorithm>
#include <vector>

#include "grid/field.hpp"

namespace starstate {

/// Values along an axis, indexed by local cell from -kGhosts. A SIMD load may overrun the end.
class AxisTable {
 public:
  AxisTable() = default;
  explicit AxisTable(int cells) : values_(cells + 4 * kRowAlignment, 1.0) {}
  double& operator[](int i) { return values_[i + kRowAlignment]; }
  const double& operator[](int i) const { return values_[i + kRowAlignment]; }

 private:
  AlignedVector<double> values_;
};

/// An axis that is not in use has one cell of unit width, centred on zero, and no ghosts.
struct Axis {
  std::vector<double> global_faces{-0.5, 0.5};
  int first = 0;  ///< Global number of this rank's first cell.
  int cells = 1;  ///< Cells that this rank owns.
  int ghosts = 0;
  bool periodic = false;
  bool is_idle = false;  ///< See AxisOptions.

  AxisTable face;  ///< The lower face of each cell. Beyond a wall the widths are mirrored.
  AxisTable center;
  AxisTable width;
  AxisTable inverse_width;
  /// A cell's volume is the product of its measures: dx, pi d(r^2) or 4/3 pi d(r^3).
  AxisTable measure;
  /// The lower face's factor in an area: 1, 2 pi r or 4 pi r^2.
  AxisTable area;
  /// Face area over cell volume.
  AxisTable lower_weight;
  AxisTable upper_weight;
  /// The weight of the lower face's flux in the flow's update: lower_weight, but 1 / width at
  /// radius zero. Nothing crosses there, and the flux is the pressure of the flow's collision with
  /// its own image. Without it, nothing but its own pressure would stop the innermost cell.
  AxisTable lower_flux_weight;
  /// The mean of lower_weight and upper_weight, which sets the step: 1 / width, but more near the
  /// centre of a sphere, and zero along an idle axis.
  AxisTable mean_weight;
  /// The central estimate of the change from a cell's centre to its upper face is
  /// lower_slope (q[i] - q[i-1]) + upper_slope (q[i+1] - q[i]); both are 1/4 on equal cells.
  AxisTable lower_slope;
  AxisTable upper_slope;

  int global_cells() const { return static_cast<int>(global_faces.size()) - 1; }

  double finest_width() const {
    double finest = global_faces.back() - global_faces.front();
    for (int i = 0; i < global_cells(); ++i)
      finest = std::min(finest, global_faces[i + 1] - global_faces[i]);
    return finest;
  }

  /// Whether this rank's lower (0) or upper (1) end is a side of the domain that does not wrap.
  bool at_boundary(int side) const {
    return ghosts > 0 && !periodic && (side == 0 ? first == 0 : first + cells == global_cells());
  }

  /// Fills the tables from the members above them.
  void compute_metrics(int radial_power);
};

}  // namespace starstate
