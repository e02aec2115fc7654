// How the parts of a simulation show their data to the output, which knows no physics.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "grid/field.hpp"

namespace starstate {

/// A quantity with a value in every owned cell, computed on demand.
struct FieldView {
  std::string name;
  int components = 1;  ///< 1 or 3.
  std::function<double(Index cell, int component)> value;
  bool integer = false;
};

/// A figure for the history, the same on every rank.
struct NamedNumber {
  std::string name;
  double value = 0;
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
};

}  // namespace starstate
