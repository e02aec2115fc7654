#include "sources/bench.hpp"

#include <algorithm>
#include <stdexcept>

namespace starstate {
namespace {

template <class Named>
Named find_named(const std::vector<Named>& all, const std::string& name) {
  const auto found = std::ranges::find(all, name, &Named::name);
  if (found == all.end()) throw std::out_of_range(name);
  return *found;
}

double sum_over_ranks(const Grid& grid, double value) {
  grid.ranks().sum(std::span(&value, 1));
  return value;
}

}  // namespace

AxisOptions even_axis(double lower, double upper, int cells) { return {{lower, upper}, cells, {}}; }

AxisOptions graded_axis(double lower, double upper, int fineness, double ratio) {
  const double width = (upper - lower) / fineness;
  return {{}, 0, {{lower, width}, {upper, ratio * width}}};
}

Bench::Bench(const MeshOptions& mesh, const BoundaryOptions& sides, MPI_Comm ranks)
    : boundaries(sides),
      grid(mesh, sides.periodic(), Communicator(ranks)),
      materials{{"first", IdealGas{2}, 0, TemperatureLaw{.cv = 1}},
                {"second", IdealGas{2}, 0, TemperatureLaw{.cv = 1}}},
      material(grid.make_field<std::uint8_t>()),
      distance(grid.make_field(1.0)),
      state(grid) {}

void Bench::divide(const Profile& level) {
  grid.for_each(grid.owned(kGhosts), [&](const Cell& cell, Index at) {
    const double value = level(grid.center(cell));
    const int next = value > 0 ? 1 : 0;
    if (next != material[at] && grid.owned().contains(cell)) swept.push_back({at, 1 - next, next});
    material[at] = next;
    distance[at] = std::abs(value);
  });
}

void Bench::paint(RealField& field, const Profile& profile) const {
  grid.for_each(grid.owned(kGhosts),
                [&](const Cell& cell, Index at) { field[at] = profile(grid.center(cell)); });
}

void Bench::start(const SourceOptions& options) {
  const InitialOptions no_regions{.regions = {Region{}}};
  for (const PhaseChange& change : options.phase_changes) {
    carried.push_back(
        {"latent_heat_" + materials[change.from].name, change.from, true, grid.make_field(0.0)});
  }
  sources = make_sources(options, {boundaries, InitialState(no_regions, {}, grid, {}), {}},
                         {{material, material, distance}, grid, materials, state, carried, ledger});
  for (CarriedField& field : carried)
    fringes.emplace_back(field, boundaries, Carrier{grid, material, state});
  for (const auto& source : sources) source->refresh(time);
}

int Bench::step(double dt) {
  std::vector<CellChange> converted;
  for (Fringe& fringe : fringes) fringe.advect(dt, swept);
  for (const auto& source : sources) source->apply({time, dt, converted});
  swept.clear();
  for (const CellChange& change : converted) material[change.cell] = change.to;
  time += dt;
  const auto count = static_cast<int>(sum_over_ranks(grid, static_cast<double>(converted.size())));
  if (count > 0) grid.exchange({}, {&material});
  return count;
}

void Bench::run(double duration) {
  const int steps = 1 + static_cast<int>(duration * grid.ranks().max(sources[0]->step_rate()));
  for (int n = 0; n < steps; ++n) step(duration / steps);
}

FieldView Bench::field(const std::string& name) const {
  std::vector<FieldView> fields;
  for (const auto& source : sources) source->add_fields(fields);
  return find_named(fields, name);
}

FieldView Bench::view(const RealField& field) {
  return {"", 1, [&field](Index at, int /*component*/) { return field[at]; }};
}

double Bench::history(const std::string& name) const {
  std::vector<NamedNumber> numbers;
  for (const auto& source : sources) source->add_history(numbers);
  return find_named(numbers, name).value;
}

double Bench::integral(const FieldView& field) const {
  double sum = 0;
  grid.for_each(grid.owned(),
                [&](const Cell& cell, Index at) { sum += field.value(at, 0) * grid.volume(cell); });
  return sum_over_ranks(grid, sum);
}

double Bench::energy() const {
  double stored = 0;
  for (const CarriedField& field : carried) stored += total_of(grid, field, nullptr);
  const auto per_volume = [&](Index at, int /*component*/) {
    const Primitive w = state.at(at);
    return w.density * (specific_energy(materials[material[at]].eos, w.density, w.pressure) +
                        0.5 * dot(w.velocity, w.velocity));
  };
  return integral({"", 1, per_volume}) + sum_over_ranks(grid, stored);
}

double Bench::error(const FieldView& field, const Profile& exact) const {
  double largest = -1;
  grid.for_each(grid.owned(), [&](const Cell& cell, Index at) {
    const double value = field.value(at, 0);
    const double gap = std::isnan(value) ? kInfinity : std::abs(value - exact(grid.center(cell)));
    if (gap > largest) largest = gap;
  });
  largest = grid.ranks().max(largest);
  if (largest < 0) throw std::logic_error("no cell was compared");
  return largest;
}

int Bench::differences(const FieldView& field, const Bench& whole,
                       const FieldView& whole_field) const {
  int count = 0;
  grid.for_each(grid.owned(), [&](Cell cell, Index at) {
    for (int a = 0; a < 3; ++a) cell[a] += grid.axis(a).first;
    if (field.value(at, 0) != whole_field.value(whole.grid.index(cell), 0)) ++count;
  });
  return count;
}

}  // namespace starstate
