// Values at points between the cells' centres, never mixed across an interface.
//
// A point's cells may lie on several ranks. Each rank notes the raw values of those that it owns,
// and zero for the rest; the sum of the notes is then exact, and can wait for many steps. One rank
// interpolates from it, so the result does not depend on the number of ranks.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "grid/grid.hpp"
#include "grid/views.hpp"

namespace starstate {

class Sampler {
 public:
  /// The first field that is an integer says which cells belong together. A point outside the mesh
  /// takes the values of the nearest one inside.
  Sampler(const Grid& grid, const std::vector<FieldView>& fields, std::span<const Vec3> points);

  /// What is sampled at each point. A vector gives NAME_x and so on, for the axes in use.
  const std::vector<std::string>& quantities() const { return names_; }

  std::size_t note_size() const { return corners_.size() * quantities_.size(); }
  void take_note(std::span<double> note) const;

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

  std::vector<Quantity> quantities_;
  std::vector<std::string> names_;
  std::optional<std::size_t> label_;  ///< The quantity that says which cells belong together.
  std::size_t corners_per_point_;
  std::vector<Corner> corners_;  ///< Of each point, the cell that holds it comes first.
};

}  // namespace starstate
