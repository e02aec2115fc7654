#include "run/loads.hpp"

#include <algorithm>
#include <utility>

#include "starstate/eos/model.hpp"

namespace starstate {

template <class Visit>
void Loads::for_each_pressure(Visit visit) const {
  grid_.for_each(grid_.owned(),
                 [&](const Cell& /*cell*/, Index cell) { visit(cell, pressure_.value(cell, 0)); });
}

Loads::Loads(const Grid& grid, const OutputOptions& options, FieldView pressure)
    : grid_(grid), pressure_(std::move(pressure)) {
  if (options.peak_pressure) peak_ = grid.make_field(-kInfinity);
  if (options.impulse) {
    impulse_ = initial_pressure_ = last_overpressure_ = grid.make_field(0.0);
    for_each_pressure([&](Index cell, double first) { initial_pressure_[cell] = first; });
  }
  observe(0);
}

void Loads::observe(double dt) {
  if (!peak_.empty()) {
    for_each_pressure(
        [&](Index cell, double pressure) { peak_[cell] = std::max(peak_[cell], pressure); });
  }
  if (!impulse_.empty()) {
    for_each_pressure([&](Index cell, double pressure) {
      const double overpressure = std::max(pressure - initial_pressure_[cell], 0.0);
      impulse_[cell] += 0.5 * dt * (last_overpressure_[cell] + overpressure);
      last_overpressure_[cell] = overpressure;
    });
  }
}

void Loads::raise_peaks(const RealField& highest) {
  if (highest.empty()) return;
  grid_.for_each(grid_.owned(), [&](const Cell& /*cell*/, Index cell) {
    peak_[cell] = std::max(peak_[cell], highest[cell]);
  });
}

void Loads::add_fields(std::vector<FieldView>& fields) const {
  const auto add = [&](const char* name, const RealField& field) {
    if (field.empty()) return;
    fields.push_back({name, 1, [&field](Index cell, int /*component*/) { return field[cell]; }});
  };
  add("peak_pressure", peak_);
  add("impulse", impulse_);
}

void Loads::add_persistent(PersistentState& state) {
  if (!peak_.empty()) state.reals.push_back({"peak_pressure", &peak_});
  if (impulse_.empty()) return;
  state.reals.push_back({"impulse", &impulse_});
  state.reals.push_back({"initial_pressure", &initial_pressure_});
}

}  // namespace starstate
