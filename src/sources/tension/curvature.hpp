// The curvature of the surface of a set of materials, from the heights h of columns of cells
// (Cummins, Francois and Kothe, Comput. Struct. 83, 2005; Popinet, J. Comput. Phys. 228, 2009):
//
//     kappa = -div s,        s = grad h / sqrt(1 + |grad h|^2),
//
// with s taken between the columns. That is how the area changes with one column's height, so a
// wall needs only its own s: the cosine of the contact angle. Around an axis a height is that of
// the same volume, and the second curvature is added.
//
// These differences are of second order, and their error would push a free drop about. So the same
// differences are taken of the sphere that fits the result, and its error is taken off.
//
// Each height is moved on with the flow to the middle of the step. That makes the step a leapfrog
// for capillary waves, which would otherwise grow.
#pragma once

#include <optional>

#include "sources/fractions.hpp"

namespace starstate {

class Curvature {
 public:
  /// `wetting` is the cosine of the contact angle, through the set. The fractions must outlive it.
  Curvature(const Fluid& fluid, const Fractions& fractions, double wetting, double lead);

  /// Of an owned cell; positive for a drop of the set. Nothing if the surface is not resolved.
  std::optional<double> from_heights(const Cell& cell) const;
  /// The divergence of the normal, which is rough, but always there.
  double from_normals(const Cell& cell) const;

 private:
  /// Where the surface crosses a column, and how it moves there.
  struct Crossing {
    double height = 0;
    Vec3 velocity;
    bool is_found = false;
  };
  /// The columns along one axis around a cell, and the two axes across them.
  struct Columns {
    Cell cell{};
    int axis = 0;
    int upward = 0;  ///< 1 if the set lies below its surface, and otherwise -1.
    std::array<int, 2> across{};
    int directions = 0;  ///< How many of those the mesh has.
    std::array<Crossing, 9> crossings{};

    /// Calls visit(first cell, crossing).
    template <class Visit>
    void for_each(Visit&& visit) {
      const auto reach = [&](int direction) { return direction < directions ? 1 : 0; };
      for (int j = -reach(1); j <= reach(1); ++j) {
        for (int i = -reach(0); i <= reach(0); ++i)
          visit(shifted(shifted(cell, across[0], i), across[1], j), at(0, i, j));
      }
    }
    /// Returns whether all have been found, but for some corners, which it fills in.
    bool complete();
    /// So many columns away along one of those axes, and along the other.
    Crossing& at(int direction, int along, int other) {
      return crossings[direction == 0 ? 4 + along + 3 * other : 4 + other + 3 * along];
    }
  };

  std::optional<double> along(const Cell& cell, int axis, int upward) const;
  std::optional<int> end_of_column(const Cell& start, int axis, int toward, double sought) const;
  Crossing cross(const Cell& start, int axis, int upward) const;
  double central_slope(Columns& columns, int direction, int other) const;
  void move_on(Columns& columns) const;
  std::array<double, 2> sines(Columns& columns, int direction) const;
  double differences(Columns& columns) const;
  double error_on_sphere(Columns columns, double curvature) const;
  std::optional<double> height_on_sphere(const Columns& columns, const Cell& start,
                                         const Vec3& center, double radius) const;
  const DomainSide* side_at(const Cell& cell, int axis, int end) const;

  Fluid fluid_;
  const Grid& grid_;
  const Fractions& fractions_;
  double wetting_;
  double lead_;  ///< The time by which the heights are moved on.
};

}  // namespace starstate
