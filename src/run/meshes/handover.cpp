#include "run/meshes/handover.hpp"

#include <algorithm>
#include <memory>

#include "output/snapshots.hpp"
#include "run/seed_integral.hpp"

namespace starstate {
namespace {

// A cell that lacks less than this part of its volume lies wholly within the earlier mesh.
constexpr double kRounding = 1e-10;

// The rest of the persistent fields are the flow itself, and the bodies' cuts.
bool is_handed_apart(const std::string& name) {
  return name != "density" && name != "eos_pressure" && !name.starts_with("velocity_") &&
         name != "fluid_volume";
}

bool describes_flow(const FieldView& field) {
  const std::string& name = field.name;
  return name == "density" || name == "pressure" || name == "velocity" || name == "material" ||
         name == "internal_energy" || name.starts_with("fraction_") ||
         name.starts_with("mass_fraction_");
}

// A field besides the flow, on its way to one cell after another.
struct Passenger {
  RealField& field;
  std::vector<double> earlier;  // By place in the window.
  int owner = -1;               // Of a carried field.
  bool is_on_sides = false;     // Only the cells along the far field have a value.
  double sum = 0;
  double volume = 0;
};

class Receiver {
 public:
  Receiver(const std::shared_ptr<const SeedCells>& cells, const Grid& grid,
           std::vector<Passenger> passengers)
      : cells_(*cells), grid_(grid), overlaps_(cells, grid), passengers_(std::move(passengers)) {}

  // Among bodies each earlier cell counts with its fluid alone, which keeps a uniform state so.
  Inherited receive(const Cell& cell, const MaterialLaws& laws) {
    const Extent box = extent_of(grid_, cell);
    Inherited result;
    double fluid = 0;
    for (Passenger& passenger : passengers_) passenger.sum = passenger.volume = 0;
    overlaps_.for_each(box, laws, [&](std::size_t place, const std::vector<Filling>& given) {
      const double open = cells_.open.empty() ? 1 : cells_.open[place];
      for (const Filling& part : given) {
        result.covered += part.volume;
        fluid += open * part.volume;
        add_filling(result.fillings, scaled(open, part));
        for (Passenger& passenger : passengers_) gather(passenger, place, scaled(open, part));
      }
    });
    if (fluid < kRounding) return {};
    if (result.covered > 1 - kRounding) result.covered = 1;
    const double scale = result.covered / fluid;
    for (Filling& filling : result.fillings) filling = scaled(scale, filling);
    overlaps_.finish(box, result.fillings);
    for (Passenger& passenger : passengers_) set_down(passenger, cell, result.covered, scale);
    return result;
  }

 private:
  void gather(Passenger& passenger, std::size_t place, const Filling& part) const {
    const double value = passenger.earlier[place];
    if (passenger.owner < 0) {
      passenger.sum += part.volume * value;
      passenger.volume += passenger.is_on_sides && value == 0 ? 0 : part.volume;
    } else if (part.material == passenger.owner && part.mass > 0) {
      const double share = cells_.has_fractions() ? cells_.mass_fractions[part.material][place] : 1;
      passenger.sum += value * part.mass / (share * cells_.density[place]);
    }
  }

  void set_down(Passenger& passenger, const Cell& cell, double covered, double scale) const {
    if (passenger.is_on_sides && !is_on_side(cell)) return;
    if (passenger.owner < 0) scale = passenger.volume > 0 ? covered / passenger.volume : 0;
    double& value = passenger.field[grid_.index(cell)];
    value = (1 - covered) * value + scale * passenger.sum;
  }

  bool is_on_side(const Cell& cell) const {
    for (int a = 0; a < grid_.dimension(); ++a) {
      if (!grid_.in_domain(shifted(cell, a, -1)) || !grid_.in_domain(shifted(cell, a, 1)))
        return true;
    }
    return false;
  }

  const SeedCells& cells_;
  const Grid& grid_;
  Overlaps overlaps_;
  std::vector<Passenger> passengers_;
};

}  // namespace

Handover::Handover(Leg& leg)
    : flow_{geometry_name(leg.grid.geometry()), leg.labels(), {}, Blocks(leg.grid)},
      persistent_(leg.grid),
      center_(leg.embedding().center()) {
  for (int a = 0; a < leg.grid.dimension(); ++a)
    flow_.faces.push_back(leg.grid.axis(a).global_faces);
  for (const FieldView& field : leg.simulation.fields()) {
    if (describes_flow(field)) flow_.fields.keep(leg.grid, field);
  }
  const PersistentState state = leg.persistent_state();
  for (const auto& entry : state.reals) {
    if (is_handed_apart(entry.name)) persistent_.keep(leg.grid, view_of(entry));
  }
  for (const auto& entry : state.numbers) numbers_[entry.name] = *entry.data;
}

void Handover::give_to(Leg& next) const {
  const auto cells =
      std::make_shared<const SeedCells>(SnapshotWindow(flow_), center_ - next.embedding().center(),
                                        next.problem().materials, next.grid);
  const PersistentState state = next.persistent_state();
  for (const auto& entry : state.numbers) {
    if (numbers_.contains(entry.name)) *entry.data = numbers_.at(entry.name);
  }
  std::vector<Passenger> passengers;
  for (const auto& entry : state.reals) {
    if (!persistent_.has(entry.name)) continue;
    const CarriedFields& carried = next.simulation.carried();
    const auto found = std::ranges::find(carried, entry.name, &CarriedField::name);
    passengers.push_back({*entry.data, persistent_.fetch(entry.name, cells->window.cells()),
                          found != carried.end() ? found->owner : -1,
                          entry.name == "farfield_impulse"});
  }
  Receiver receiver(cells, next.grid, std::move(passengers));
  next.simulation.inherit(std::bind_front(&Receiver::receive, &receiver));
  next.resume();
}

}  // namespace starstate
