// Values that have left their grid, so that a grid with other shares or other cells can take them.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "grid/grid.hpp"
#include "grid/views.hpp"

namespace starstate {

/// Each rank holds those of the cells that it owned. Cells are numbered in the whole mesh.
class Blocks {
 public:
  /// Collective.
  explicit Blocks(const Grid& grid);

  /// Copies a field of the same grid's owned cells.
  void keep(const Grid& grid, const FieldView& field);

  /// Collective. Each rank names any box of the mesh, and gets its values in storage order.
  std::vector<double> fetch(const std::string& name, const Box& wanted) const {
    return gather(fields_.at(name), wanted, 1);
  }
  /// The same, from values of the owned cells that the caller has kept.
  std::vector<double> gather(const std::vector<double>& values, const Box& wanted,
                             int components) const;

  /// Collective. Sends each of a CellTable's rows to the rank whose block holds its cell.
  std::vector<double> deliver(const std::vector<double>& rows, int columns) const;

 private:
  Communicator ranks_;
  Cell counts_;
  std::vector<Box> owned_;  ///< By rank.
  std::map<std::string, std::vector<double>> fields_;
};

}  // namespace starstate
