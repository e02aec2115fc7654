// How the parts of a simulation show their data to the output, which knows no physics.
#pragma once

#include <array>
#include <concepts>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "grid/field.hpp"

namespace starstate {

/// A function of a cell and a component. It can also fill a row, without a call for each value.
class CellValues {
 public:
  CellValues() = default;
  template <std::invocable<Index, int> Value>
  CellValues(Value value)  // NOLINT(google-explicit-constructor): it stands for a function.
      : fill_([value](Index first, int count, std::array<int, 2> components, double* values) {
          for (Index cell = first; cell < first + count; ++cell) {
            for (int c = components[0]; c < components[1]; ++c) *values++ = value(cell, c);
          }
        }) {}

  double operator()(Index cell, int component) const {
    double value = 0;
    fill_(cell, 1, {component, component + 1}, &value);
    return value;
  }
  /// Of the cells from `first` on, with each cell's components together.
  void fill(Index first, int components, std::span<double> values) const {
    fill_(first, static_cast<int>(values.size()) / components, {0, components}, values.data());
  }

 private:
  std::function<void(Index, int, std::array<int, 2>, double*)> fill_;
};

/// A quantity with a value in every owned cell, computed on demand.
struct FieldView {
  std::string name;
  int components = 1;  ///< 1 or 3.
  CellValues value;
  bool integer = false;
  /// If set, probes and line-outs take this in place of `value`.
  std::function<double(Index cell, int component)> sampled = {};
  bool is_probed = true;  ///< As its entry in the registry says.
};

/// A figure for the history, the same on every rank.
struct NamedNumber {
  std::string name;
  double value = 0;
};

/// Rows of numbers that only some cells have. The first column is the cell's Grid::global_number,
/// and a cell's rows lie together.
struct CellTable {
  std::string name;
  int columns = 1;
  std::function<std::vector<double>()> rows;  ///< Of the owned cells.
  /// Takes those of the owned cells, after the fields have been restored.
  std::function<void(std::span<const double>)> restore;
};

/// Everything that a restart must bring back, by reference. Names are part of the checkpoint
/// format. Only the owned cells of a field are kept; a number is the same on every rank.
struct PersistentState {
  template <class T>
  struct Entry {
    std::string name;
    T* data;
    /// False if a restart may keep the initial value where a checkpoint lacks the entry.
    bool required = true;
  };
  std::vector<Entry<RealField>> reals;
  std::vector<Entry<ByteField>> bytes;
  std::vector<Entry<double>> numbers;
  std::vector<CellTable> tables = {};
};

template <class T>
FieldView view_of(const PersistentState::Entry<Field<T>>& entry) {
  return {entry.name, 1, [field = entry.data](Index cell, int /*component*/) {
            return static_cast<double>((*field)[cell]);
          }};
}

}  // namespace starstate
