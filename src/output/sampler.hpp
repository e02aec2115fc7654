// Values at points between the cells' centres, never mixed across an interface.
//
// A point's cells may lie on several ranks. Each rank notes the raw values of those that it owns,
// and zero for the rest; the sum of the notes is then exact, and can wait for many steps. One rank
// interpolates from it, so the result does not depend on the number of ranks.
#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "grid/grid.hpp"
#include "grid/views.hpp"

namespace starstate {

/// How points and vectors of the deck appear on an earlier mesh. By default the mesh is the deck's.
struct Viewpoint {
  int dimension = 0;  ///< The deck's, or zero.
  /// Gives nothing for a point beyond the mesh.
  std::function<std::optional<Vec3>(const Vec3&)> to_mesh = {};
  /// From a vector of the mesh, and the point of the deck.
  std::function<Vec3(const Vec3&, const Vec3&)> to_deck = {};
  /// From a pressure of the mesh, the material, and the point of the deck.
  std::function<double(double, int, const Vec3&)> pressure_in_deck = {};

  int dimension_on(const Grid& grid) const { return std::max(dimension, grid.dimension()); }
};

class Sampler {
 public:
  /// The first field that is an integer says which cells belong together. A point outside the mesh
  /// takes the values of the nearest one inside, but one beyond an earlier mesh gets NaN.
  Sampler(const Grid& grid, const std::vector<FieldView>& fields, std::span<const Vec3> points,
          Viewpoint viewpoint = {});

  /// What is sampled at each point. A vector gives NAME_x and so on, for the axes in use.
  const std::vector<std::string>& quantities() const { return names_; }

  std::size_t note_size() const { return corners_.size() * quantities_.size(); }
  void take_note(std::span<double> note) const;

  /// The cells that a note of this rank has, in its order.
  std::vector<Index> owned_cells() const;
  /// A note `part` of the way from one to another, but with the first one's labels, and with its
  /// pressures raised by `rises`, which has one for each of owned_cells().
  void note_between(const std::array<std::span<const double>, 2>& ends, double part,
                    std::span<const double> rises, std::span<double> note) const;

  /// Appends one point's quantities to `row`, from a note that was summed over the ranks.
  void interpolate(std::span<const double> note, std::size_t point, std::vector<double>& row) const;

 private:
  struct Quantity {
    FieldView field;
    int component = 0;
  };
  struct Corner {
    double weight = 1;
    std::optional<Index> owned;
  };

  void add_corners(const Grid& grid, const Vec3& point);
  void turn_vectors(const Vec3& point, std::span<double> values) const;

  Viewpoint viewpoint_;
  int dimension_;
  std::vector<std::optional<Vec3>> points_;  ///< Of the deck; none for one beyond the mesh.
  std::vector<Quantity> quantities_;
  std::vector<std::string> names_;
  std::optional<std::size_t> label_;  ///< The quantity that says which cells belong together.
  std::optional<std::size_t> pressure_;
  std::size_t corners_per_point_;
  std::vector<Corner> corners_;  ///< Of each point, the cell that holds it comes first.
};

}  // namespace starstate
