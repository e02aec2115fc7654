#include "sources/laser/laser.hpp"

#include <fmt/format.h>

#include "flow/material_runs.hpp"
#include "grid/exact_sums.hpp"
#include "interface/wall_thresholds.hpp"
#include "sources/laser/power_table.hpp"
#include "sources/thresholds.hpp"
#include "starstate/errors.hpp"

namespace starstate {
namespace {

// No coefficient equals this, so the first update always solves.
constexpr double kUnknown = -1;

double opaque_coefficient(const Grid& grid, const Cell& cell) {
  double value = kInfinity;
  for (int a = 0; a < grid.dimension(); ++a)
    value = std::min(value, kOpaqueDepth * grid.axis(a).inverse_width[cell[a]]);
  return value;
}

void check_suits(const LaserOptions& laser, const Fluid& fluid) {
  const Grid& grid = fluid.grid;
  if (grid.geometry() == Geometry::kSpherical) {
    throw InputError("laser: a beam has no spherical symmetry; use an axisymmetric mesh");
  }
  if (grid.geometry() == Geometry::kAxisymmetric &&
      (laser.origin[1] != 0 || laser.direction[1] != 0)) {
    throw InputError("laser: in an axisymmetric run the beam must lie on the axis, y = 0");
  }
  if (grid.dimension() == 1 && laser.half_angle != 0) {
    throw InputError("laser: a beam on a 1D mesh is parallel; leave out half_angle");
  }
  for (std::size_t m = 0; m < fluid.materials.size(); ++m) {
    if (laser.absorption.at(m).slope != 0 && !fluid.materials[m].temperature) {
      throw InputError(fmt::format("the absorption of {} varies with temperature, but it has none",
                                   fluid.materials[m].name));
    }
  }
}

LightPaths checked_paths(const LaserOptions& laser, const BoundaryOptions& boundaries,
                         const Fluid& fluid) {
  const Grid& grid = fluid.grid;
  LightPaths paths;
  grid.ranks().together([&] {
    check_suits(laser, fluid);
    paths = trace(cut_into_tubes(laser, boundaries, grid), grid);
  });
  if (!grid.ranks().any(!paths.crossings.empty())) {
    throw InputError("laser: the beam misses the mesh; check its origin and direction");
  }
  return paths;
}

}  // namespace

Laser::Laser(const LaserOptions& options, const BoundaryOptions& boundaries, const Fluid& fluid)
    : options_(options),
      fluid_(fluid),
      radiation_(checked_paths(options, boundaries, fluid), fluid.grid),
      absorption_(fluid.grid.make_field(kUnknown, 2)) {
  if (fluid.walls != nullptr) heating_ = shadowed_ = absorption_;
  if (fluid.mixed == nullptr) return;
  is_lit_ = fluid.grid.make_field<std::uint8_t>();
  for (const CellRun& run : radiation_.lit_cells())
    std::fill(&is_lit_[run.begin], &is_lit_[run.end], 1);
}

void Laser::apply(const SourceStep& step) {
  const double energy = energy_emitted(options_.power, step.time, step.dt);
  power_ = power_at(options_.power, step.time + step.dt);
  if (energy == 0 && power_ == 0) return;
  update_radiation();
  if (fluid_.walls == nullptr) {
    deposit(energy);
  } else {
    deposit_among_bodies(energy);
  }
  emitted_ += energy;
  absorbed_ += energy * (radiation_.absorbed() - blocked_share_);
  blocked_ += energy * blocked_share_;
  if (fluid_.grid.ranks().is_root())
    fluid_.ledger.sources.energy += energy * (radiation_.absorbed() - blocked_share_);
  escaped_ += energy * radiation_.escaped();
}

double Laser::quiet_span(double time) const { return next_light(options_.power, time) - time; }

void Laser::refresh(double time) {
  power_ = power_at(options_.power, time);
  if (power_ > 0) update_radiation();
}

void Laser::update_radiation() {
  bool changed = update_mixed_absorption();
  for (const CellRun& run : radiation_.lit_cells()) changed |= update_absorption(run);
  if (fluid_.walls != nullptr) changed |= update_shadows();
  if (fluid_.grid.ranks().any(changed))
    radiation_.solve(fluid_.walls != nullptr ? shadowed_ : absorption_);
}

// A cell that is more body than fluid is opaque, unless the beam leaves the body there, as it does
// from the tip of a fibre.
bool Laser::is_blocked(Index cell) const {
  const Cuts& cuts = fluid_.walls->cuts();
  if (cuts.uncovered[cell] >= kLeastHost) return false;
  return cuts.uncovered[cell] == 0 ||
         dot(cuts.wall_area(fluid_.grid, fluid_.grid.cell_at(cell)), options_.direction) >= 0;
}

bool Laser::update_shadows() {
  const Grid& grid = fluid_.grid;
  bool changed = false;
  for (const CellRun& run : radiation_.lit_cells()) {
    Cell cell = grid.cell_at(run.begin);
    for (Index c = run.begin; c < run.end; ++c, ++cell[0]) {
      const double value = is_blocked(c) ? opaque_coefficient(grid, cell) : absorption_[c];
      changed = changed || value != shadowed_[c];
      shadowed_[c] = value;
    }
  }
  return changed;
}

// What a cell absorbs heats its whole group. What a body absorbs is lost.
void Laser::deposit_among_bodies(double energy) {
  const Grid& grid = fluid_.grid;
  ExactSums blocked(1);
  heating_.fill(0);
  for (const CellRun& run : radiation_.lit_cells()) {
    for (Index c = run.begin; c < run.end; ++c) {
      const double heating = shadowed_[c] * radiation_.radiance()[c];
      if (!is_blocked(c)) {
        heating_[c] = heating;
      } else if (heating > 0) {
        blocked.add(0, heating * grid.volume(grid.cell_at(c)));
      }
    }
  }
  blocked_share_ = blocked.totals(grid.ranks())[0];
  fluid_.walls->pool(std::array{&heating_});
  for_each_nonzero(grid, grid.owned(), fluid_.walls->kinds(), [&](const Cell&, Index cell) {
    if (heating_[cell] == 0 || fluid_.content[cell] == kMixed) return;
    heat_pure_cell(fluid_, cell, energy * std::exchange(heating_[cell], 0));
  });
  for (const CellRun& run : radiation_.lit_cells()) {
    for_each_material(fluid_, run, [&](const auto eos, int /*material*/, const CellRun part) {
      for (Index c = part.begin; c < part.end; ++c) {
        double& pressure = fluid_.state.pressure[c];
        pressure = heated_pressure(eos, fluid_.state.density[c], pressure, energy * heating_[c]);
      }
    });
  }
  for (CellRecord& record : fluid_.mixed_cells())
    heat_pieces(record, energy * heating_[record.cell]);
}

bool Laser::update_absorption(const CellRun& run) {
  const Grid& grid = fluid_.grid;
  const Cell first = grid.cell_at(run.begin);
  const double* inverse_length = &grid.axis(0).inverse_width[first[0]];
  double inverse_breadth = kInfinity;
  for (int a = 1; a < grid.dimension(); ++a) {
    inverse_breadth = std::min(inverse_breadth, grid.axis(a).inverse_width[first[a]]);
  }
  const double* density = fluid_.state.density.data();
  const double* pressure = fluid_.state.pressure.data();
  double* absorption = absorption_.data();
  Index changes = 0;
  const auto overwrite = [&](const CellRun part, const auto coefficient) {
    const double* inverse = inverse_length + (part.begin - run.begin);
    const double across = inverse_breadth;
    Index count = 0;
    for (Index c = part.begin; c < part.end; ++c) {
      const double opaque = kOpaqueDepth * std::min(inverse[c - part.begin], across);
      const double value = std::min(std::max(coefficient(c), 0.0), opaque);
      count += value != absorption[c] ? 1 : 0;
      absorption[c] = value;
    }
    changes += count;
  };
  for_each_material(fluid_, run, [&](const auto eos, int material, const CellRun& part) {
    const Absorption mu = options_.absorption[material];
    const std::optional<TemperatureLaw>& law = fluid_.materials[material].temperature;
    if (mu.slope == 0 || !law) return overwrite(part, [=](Index /*c*/) { return mu.coefficient; });
    overwrite(part, [=, heat = *law](Index c) {
      const double energy = eos.energy_density(density[c], pressure[c]) / density[c];
      return mu.coefficient + mu.slope * (heat.temperature(energy, density[c]) - mu.temperature);
    });
  });
  return changes > 0;
}

bool Laser::update_mixed_absorption() {
  const Grid& grid = fluid_.grid;
  bool changed = false;
  for (const CellRecord& record : fluid_.mixed_cells()) {
    if (is_lit_[record.cell] == 0) continue;
    double value = 0;
    for (const Piece& piece : fluid_.mixed->pieces(record)) value += absorption_of(piece);
    value = std::min(value, opaque_coefficient(grid, grid.cell_at(record.cell)));
    changed = changed || value != absorption_[record.cell];
    absorption_[record.cell] = value;
  }
  return changed;
}

double Laser::absorption_of(const Piece& piece) const {
  const Absorption& mu = options_.absorption[piece.material];
  const std::optional<TemperatureLaw>& law = fluid_.materials[piece.material].temperature;
  if (piece.mass == 0) return 0;
  const double warmer =
      law ? law->temperature(piece.energy / piece.mass, piece.density()) - mu.temperature : 0;
  return piece.volume * std::max(mu.coefficient + mu.slope * warmer, 0.0);
}

void Laser::deposit(double energy) {
  const double* density = fluid_.state.density.data();
  const double* mu = absorption_.data();
  const double* radiance = radiation_.radiance().data();
  double* pressure = fluid_.state.pressure.data();
  for (const CellRun& run : radiation_.lit_cells()) {
    for_each_material(fluid_, run, [=](const auto eos, int /*material*/, const CellRun part) {
      for (Index c = part.begin; c < part.end; ++c) {
        pressure[c] = heated_pressure(eos, density[c], pressure[c], energy * mu[c] * radiance[c]);
      }
    });
  }
  for (CellRecord& record : fluid_.mixed_cells()) {
    if (is_lit_[record.cell] != 0)
      heat_pieces(record, energy * mu[record.cell] * radiance[record.cell]);
  }
}

// The pieces of a mixed cell lie in the same light, and each takes what it absorbs.
void Laser::heat_pieces(CellRecord& record, double heat) const {
  if (heat == 0) return;
  double whole = 0;
  for (const Piece& piece : fluid_.mixed->pieces(record)) whole += absorption_of(piece);
  for (Piece& piece : fluid_.mixed->pieces(record))
    piece.energy += whole > 0 ? heat * absorption_of(piece) / whole : 0;
  record.energy += heat;
}

void Laser::add_fields(std::vector<FieldView>& fields) const {
  fields.push_back({"radiance", 1, [this](Index cell, int /*component*/) {
                      return power_ * radiation_.radiance()[cell];
                    }});
}

void Laser::add_history(std::vector<NamedNumber>& numbers) const {
  numbers.push_back({"laser.emitted", emitted_});
  numbers.push_back({"laser.absorbed", absorbed_});
  numbers.push_back({"laser.escaped", escaped_});
  if (fluid_.walls != nullptr) numbers.push_back({"laser.blocked", blocked_});
}

void Laser::add_persistent(PersistentState& state) {
  state.numbers.push_back({"laser.emitted", &emitted_});
  state.numbers.push_back({"laser.absorbed", &absorbed_});
  state.numbers.push_back({"laser.escaped", &escaped_});
  if (fluid_.walls != nullptr) state.numbers.push_back({"laser.blocked", &blocked_});
}

}  // namespace starstate
