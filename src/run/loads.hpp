// What each cell has borne since the start: its peak pressure, and its impulse.
#pragma once

#include <vector>

#include "grid/grid.hpp"
#include "grid/views.hpp"
#include "output/options.hpp"

namespace starstate {

/// The impulse is the time integral of the pressure above the cell's initial one, where that is
/// positive, by the trapezoidal rule. A field that is not asked for costs no time and no memory.
class Loads {
 public:
  /// Takes the initial pressures. The grid, and what `pressure` shows, must outlive this.
  Loads(const Grid& grid, const OutputOptions& options, FieldView pressure);

  /// After each step, and with dt = 0 after a restart.
  void observe(double dt);
  /// After a long step, with the highest pressures within it. They may be empty.
  void raise_peaks(const RealField& highest);

  void add_fields(std::vector<FieldView>& fields) const;
  void add_persistent(PersistentState& state);

 private:
  template <class Visit>
  void for_each_pressure(Visit visit) const;

  const Grid& grid_;
  FieldView pressure_;
  RealField peak_;
  RealField impulse_;
  RealField initial_pressure_;
  RealField last_overpressure_;
};

}  // namespace starstate
