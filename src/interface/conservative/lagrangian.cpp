#include "interface/conservative/lagrangian.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "flow/courant.hpp"
#include "grid/stopwatch.hpp"
#include "interface/conservative/thresholds.hpp"

namespace starstate::conservative {
namespace {

// A face that runs into a cell at du drives a shock of c + s du through it. In a collision that is
// several times the speed of sound, and the second stage would be unstable.
double shock_rate(const Zone& zone, const ZoneCell& cell, const CellRecord& record, double sound) {
  const Vec3 velocity = record.velocity();
  double largest = 0;
  for (int a = 0; a < zone.grid().dimension(); ++a) {
    for (const int side : {0, 1}) {
      if (cell.faces[a][side] == kNone) continue;
      const double push =
          (1 - 2 * side) * (zone.faces(a)[cell.faces[a][side]].velocity - velocity[a]);
      largest = std::max(largest, (sound + record.acoustics.shock_slope * push) *
                                      zone.grid().axis(a).mean_weight[cell.place[a]]);
    }
  }
  return largest;
}

}  // namespace

Lagrangian::Lagrangian(const InterfaceContext& context, const Constituents& constituents,
                       const Surroundings& surroundings, Zone& zone)
    : context_(context),
      constituents_(constituents),
      surroundings_(surroundings),
      zone_(zone),
      equilibrium_(constituents),
      exact_(context.materials, constituents, context.riemann),
      walls_(context, zone) {}

void Lagrangian::begin_step(const Mixtures& mixtures) {
  exact_.solver().begin_step();
  has_advanced_ = false;
  progress_ = 0;
  changes_.assign(zone_.cells().size(), {});
  start_.reset(zone_.cells().size());
  auto record = start_.records.begin();
  for (const ZoneCell& cell : zone_.cells()) {
    if (mixtures.content()[cell.index] == kMixed) {
      const CellRecord& mixed = mixtures.record_at(cell.index);
      start_.assign(*record, mixed, mixtures.store().pieces(mixed));
    } else {
      const auto [pure, piece] = mixtures.record_of_pure(cell.index);
      start_.assign(*record, pure, std::span(&piece, 1));
    }
    if (cell.tap != kNone) zone_.tapped()[cell.tap].mass = record->mass;
    ++record;
  }
}

void Lagrangian::solve_faces(const FlowState& input, const Mixtures& mixtures) {
  surfaces_ = mixtures.surfaces();
  const FaceSides faces{zone_,
                        surroundings_,
                        constituents_,
                        mixtures.content(),
                        input,
                        current(),
                        context_.scheme.limiting,
                        context_.gravity,
                        surfaces_};
  walls_.solve(faces);
  pending_.clear();
  for (int a = 0; a < context_.grid.dimension(); ++a) {
    for (MovingFace& face : zone_.faces(a)) {
      const std::array<FaceSide, 2> sides = faces.of(face, a);
      if (needs_exact_solver(sides[0], sides[1])) {
        pending_.push_back({&face, sides});
        continue;
      }
      const bool is_empty = sides[0].density == 0 && sides[1].density == 0;
      const Contact contact =
          is_empty ? Contact{0, faces.drift(face, a)} : approximate_contact(sides[0], sides[1]);
      const bool is_wall = face.is_on_side() && surroundings_.side(a, face.end()).mirrors();
      face.pressure = contact.pressure;
      face.velocity = is_wall ? 0 : contact.velocity;
      face.heat_flux = cooling_flux(constituents_, sides, face.velocity);
    }
  }
  solve_exactly();
}

void Lagrangian::solve_exactly() {
  const Stopwatch stopwatch(riemann_seconds_);
  for (const auto& [face, sides] : pending_) {
    Contact contact;
    try {
      contact = exact_.solve(sides[0], sides[1]);
    } catch (const std::logic_error& error) {
      // The other ranks must reach the end of the step before all can stop.
      const CellRecord& record = current().records[std::max(face->cells[0], face->cells[1])];
      context_.books.repairs.fail(record.cell, record.mean_state(), error.what());
    }
    face->pressure = contact.pressure;
    face->velocity = contact.velocity;
    face->heat_flux = cooling_flux(constituents_, sides, contact.velocity);
  }
}

template <class Travel>
Lagrangian::Sweeps Lagrangian::sweeps_of(const ZoneCell& cell, Travel travel) const {
  Sweeps sweeps;
  for (int a = 0; a < context_.grid.dimension(); ++a) {
    std::array<double, 2> gain{};
    for (const int side : {0, 1}) {
      const int face = cell.faces[a][side];
      if (face != kNone)
        gain[side] = (2 * side - 1) * travel(zone_.faces(a)[face]) * zone_.weight(cell, a, side);
    }
    sweeps.inward -= std::min(gain[0], 0.0) + std::min(gain[1], 0.0);
    sweeps.outward += std::max(gain[0], 0.0) + std::max(gain[1], 0.0);
  }
  return sweeps;
}

// At a fresh discontinuity the faces are faster than any signal within the cells.
double Lagrangian::largest_courant_rate() const {
  const double courant = context_.scheme.limiting.courant;
  double largest = 0;
  for (std::size_t n = 0; n < zone_.cells().size(); ++n) {
    const ZoneCell& cell = zone_.cells()[n];
    if (!cell.is_owned || zone_.capacity(cell) == 0) continue;
    const CellRecord& record = start_.records[n];
    const double sound = record.mass > 0 ? std::sqrt(record.acoustics.modulus / record.mass) : 0;
    const Vec3 velocity = record.velocity();
    CourantRate<double> signals(sound);
    for (int a = 0; a < context_.grid.dimension(); ++a)
      signals.add_axis(velocity[a], context_.grid.axis(a).mean_weight[cell.place[a]]);
    double rate = signals.binding(context_.scheme.limiting.weight_of_sum);
    if (context_.scheme.limiting.weight_of_sum < 1)
      rate = std::max(rate, shock_rate(zone_, cell, record, sound));
    const Sweeps sweeps = sweeps_of(cell, [](const MovingFace& face) { return face.velocity; });
    // A cut cell's share of its group is at least half of what its faces would have.
    largest = std::max({largest, rate, cell.is_walled ? 0.5 * sweeps.inward : sweeps.inward});
    if (!cell.is_walled && courant < 1)
      largest = std::max(largest, (sweeps.inward - sweeps.outward) * courant / kDeepestSqueeze);
  }
  return largest;
}

void Lagrangian::advance(const Stage& stage) {
  progress_ = (1 - stage.base_weight) * (progress_ + 1);
  walls_.apply(stage);
  move_faces(stage);
  book_sides(stage);
  now_.reset(zone_.cells().size());
  for (int n = 0; n < std::ssize(zone_.cells()); ++n) {
    if (!zone_.cells()[n].is_owned) continue;
    const Conserved rate = rate_of(n, stage);
    for (int v = 0; v < kVariables; ++v)
      changes_[n][v] = (1 - stage.base_weight) * (changes_[n][v] + stage.dt * rate[v]);
    close_cell(n, stage);
  }
  has_advanced_ = true;
  zone_.exchange(now_);
}

// Faces that would crush a cell are slowed. They then do less work too, on both their sides.
void Lagrangian::move_faces(const Stage& stage) {
  const double kept = 1 - stage.base_weight;
  const auto travel = [&](const MovingFace& face) {
    return kept * (face.travel + stage.dt * face.velocity);
  };
  allowed_.assign(zone_.cells().size(), 1);
  for (std::size_t n = 0; n < allowed_.size(); ++n) {
    const ZoneCell& cell = zone_.cells()[n];
    const Sweeps sweeps = sweeps_of(cell, travel);
    const double room = 1 - equilibrium_.least_volume(start_.pieces(start_.records[n]));
    const double growth = progress_ * walls_.growth(cell);
    const double most =
        std::max(std::min(kDeepestSweep + std::min(growth, 0.0),
                          sweeps.outward + growth + kDeepestSweep * std::max(room, 0.0)),
                 0.0);
    if (sweeps.inward <= most) continue;
    allowed_[n] = most / sweeps.inward;
    if (cell.is_owned) context_.books.repairs.count_at(Repair::kHeldFace, cell.index);
  }
  for (int a = 0; a < context_.grid.dimension(); ++a) {
    for (MovingFace& face : zone_.faces(a)) {
      double next = travel(face);
      if (const int invaded = face.cells[next > 0 ? 1 : 0];
          invaded != kNone && allowed_[invaded] < 1) {
        next *= allowed_[invaded];
        face.velocity = (next / kept - face.travel) / stage.dt;
      }
      face.travel = next;
    }
  }
}

// As in the vector kernel, the cell's own pressure is taken off as the geometric source.
Conserved Lagrangian::rate_of(int number, const Stage& stage) const {
  const ZoneCell& cell = zone_.cells()[number];
  const CellRecord& start = start_.records[number];
  double pressure = stage.input.pressure[cell.index];
  if (start.count == 1) {
    pressure = exerted_pressure(constituents_[start.acoustics.heaviest].law().bounds,
                                stage.input.density[cell.index], pressure);
  } else if (surfaces_ != nullptr) {
    pressure += surfaces_->pressure[cell.index];
  }
  Conserved rate = cell.tap == kNone ? Conserved{} : zone_.tapped()[cell.tap].rate;
  if (cell.is_walled) {
    rate = walls_.rate(number);
    pressure += stage.input.density[cell.index] *
                dot(context_.gravity, context_.walls->offset_from_host(cell.place));
  }
  for (int a = 0; a < context_.grid.dimension(); ++a) {
    std::array<double, 2> push{};
    std::array<double, 2> work{};
    for (const int side : {0, 1}) {
      if (cell.faces[a][side] == kNone) continue;
      const MovingFace& face = zone_.faces(a)[cell.faces[a][side]];
      push[side] = zone_.weight(cell, a, side) * (face.pressure - pressure);
      work[side] = zone_.weight(cell, a, side) * (face.power());
    }
    rate[1 + a] += push[0] - push[1];
    rate[kEnergy] += work[0] - work[1];
  }
  if (const Vec3& gravity = context_.gravity; dot(gravity, gravity) > 0) {
    const Conserved& change = changes_[number];
    const Conserved gain = conserved_of(0, (start.mass + change[0]) * gravity,
                                        dot(start.momentum + change.momentum(), gravity));
    rate.add(1, gain);
    context_.books.ledger.gravity.add(0, stage.duration() * zone_.volume(cell), gain);
  }
  return rate;
}

void Lagrangian::book_sides(const Stage& stage) {
  for (int a = 0; a < context_.grid.dimension(); ++a) {
    for (const MovingFace& face : zone_.faces(a)) {
      if (!face.is_on_side()) continue;
      const ZoneCell& edge = zone_.cells()[face.cells[1 - face.end()]];
      if (!edge.is_owned) continue;
      const double area = zone_.aperture(edge, a, face.end()) *
                          context_.grid.face_area(shifted(edge.place, a, face.end()), a);
      context_.books.ledger.sides.add(
          0, (1 - 2 * face.end()) * stage.duration() * area,
          conserved_of(0, face.pressure * unit_vector(a), face.power()));
    }
  }
}

void Lagrangian::close_cell(int number, const Stage& stage) {
  const ZoneCell& cell = zone_.cells()[number];
  const CellRecord& start = start_.records[number];
  const Conserved& change = changes_[number];
  CellRecord& record = now_.records[number];
  now_.assign(record, start, start_.pieces(start));
  record.momentum += change.momentum();
  record.energy += change[kEnergy];
  record.pressure = stage.input.pressure[cell.index];
  now_.pool[record.first].mass += change[0];  // Only a pure cell has faces that pass mass.
  const Sweeps sweeps = sweeps_of(cell, [](const MovingFace& face) { return face.travel; });
  equilibrium_.close(record, now_.pieces(record),
                     1 + (sweeps.outward - sweeps.inward) + progress_ * walls_.growth(cell));

  Primitive mean = record.mean_state();
  if (start.count == 1) {
    const Bounds& bounds = constituents_[start.acoustics.heaviest].law().bounds;
    mean.density = std::min(mean.density, bounds.max_density);
  } else {
    mean.pressure = std::max(mean.pressure, record.acoustics.min_pressure);
  }
  if (!(mean.density >= 0) || !std::isfinite(mean.pressure))
    context_.books.repairs.fail(cell.index, start.mean_state(), "its pieces have no valid state");
  stage.result.set(cell.index, mean);
  if (cell.tap != kNone) zone_.tapped()[cell.tap].mass = record.mass;
}

}  // namespace starstate::conservative
