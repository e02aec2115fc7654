#include "run/recorders.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "bodies/bodies.hpp"
#include "output/file_names.hpp"
#include "output/hdf5.hpp"
#include "output/on_root.hpp"
#include "run/balance.hpp"
#include "run/bubbles.hpp"
#include "run/line_outs.hpp"
#include "run/schedule.hpp"
#include "simulation/field_views.hpp"
#include "step/long/hearing.hpp"

namespace starstate {
namespace {

SnapshotLayout snapshot_layout(const Leg& leg) {
  SnapshotLayout layout{leg.fields(), leg.labels(), leg.deck().output.precision,
                        !leg.deck().earlier_meshes.empty()};
  auto name = layout.materials.begin();
  for (const MaterialLaw& law : leg.simulation.laws()) {
    const TypicalScales scales{law.typical_density, law.typical_sound_speed_squared};
    if (std::isfinite(scales[0] + scales[1])) layout.scales[*name] = scales;
    ++name;
  }
  return layout;
}

void add_motion(const std::string& prefix, const MaterialTotals& totals, const MeshOptions& mesh,
                std::vector<NamedNumber>& row) {
  for (int a = 0; a < momentum_axes(mesh); ++a)
    row.push_back({prefix + "momentum_" + hdf5::kAxisNames[a], totals.momentum[a]});
  row.push_back({prefix + "kinetic_energy", totals.kinetic_energy});
}

}  // namespace

Recorders::Recorders(const RunContext& context, const Leg& leg, const Bookmark& bookmark,
                     const OutputFolder* folder)
    : context_(context),
      leg_(&leg),
      bookmark_(bookmark),
      gauges_(context.problem, bookmark.gauges),
      snapshots_(context.options.output, leg.grid, snapshot_layout(leg), bookmark.snapshots) {
  if (snapshots_.lost() > 0) {
    context.warn(
        fmt::format("{} of the earlier snapshots are missing or unreadable, and left out of {}",
                    snapshots_.lost(), kIndexFile));
  }
  place_probes();
  std::vector<std::string> columns;
  for (const NamedNumber& number : history_row(leg_->totals())) columns.push_back(number.name);
  on_root(context.ranks(), [&] {
    open_history(columns, *folder);
    if (probes_) open_probes(*folder);
    if (!leg_->tracers.empty())
      open_table(tracer_table_, kTracersFile, leg_->tracers.columns(), *folder);
  });
}

void Recorders::follow(const Leg& leg) {
  leg_ = &leg;
  snapshots_.move_to(leg.grid, snapshot_layout(leg));
  place_probes();
}

void Recorders::place_probes() {
  const std::vector<Probe>& probes = context_.problem.output.probes;
  if (probes.empty()) return;
  probes_.emplace(leg_->grid, sampled_fields(leg_->fields()), probes, leg_->viewpoint());
  leg_->simulation.hearing().listen_at(probes_->cells());
  material_offset_ = probes_->offset_of("material");
}

// An earlier version's history ended before the bubbles or before the momenta, and goes on so.
void Recorders::open_history(std::vector<std::string> columns, const OutputFolder& folder) {
  const Problem& problem = context_.problem;
  const std::filesystem::path path = context_.path(kHistoryFile);
  std::vector<std::string> older = columns;
  for (const std::size_t groups : {problem.output.bubbles.size(), problem.materials.size() + 1}) {
    older.resize(older.size() - groups * (momentum_axes(problem.mesh) + 1));
    if (TimeTable::conflicts(path, columns) && !TimeTable::conflicts(path, older)) columns = older;
  }
  history_columns_ = columns.size();
  open_table(history_table_, kHistoryFile, columns, folder);
}

void Recorders::open_probes(const OutputFolder& folder) {
  const OutputOptions& options = context_.problem.output;
  open_table(probe_table_, kProbesFile, probes_->columns(), folder);
  if (!options.probe_interval) return;
  std::vector<std::size_t> pressures(options.probes.size());
  for (std::size_t n = 0; n < pressures.size(); ++n) pressures[n] = probes_->first_column(n);
  thinning_.emplace(*probe_table_, *options.probe_interval, pressures);
}

void Recorders::open_table(std::optional<TimeTable>& table, std::string_view file,
                           const std::vector<std::string>& columns,
                           const OutputFolder& folder) const {
  const std::filesystem::path path = context_.path(file);
  if (TimeTable::conflicts(path, columns)) {
    context_.warn(fmt::format("the columns of {} have changed; its earlier rows are now in {}",
                              file, folder.set_aside({path}).string()));
  }
  table.emplace(path, columns, leg_->simulation.time());
}

double Recorders::radius_of(const Bubble& bubble, const std::vector<MaterialTotals>& all) const {
  return equivalent_radius(bubble, all[bubble.material].volume, context_.problem.mesh);
}

std::vector<NamedNumber> Recorders::history_row(const std::vector<MaterialTotals>& all) const {
  std::vector<NamedNumber> row{{"step", static_cast<double>(leg_->simulation.steps())},
                               {"time", leg_->simulation.time()},
                               {"dt", leg_->simulation.last_dt()}};
  auto material = context_.problem.materials.begin();
  for (const MaterialTotals& totals : all) {
    const std::string& name = (material++)->name;
    row.push_back({name + ".volume", totals.volume});
    row.push_back({name + ".mass", totals.mass});
    row.push_back({name + ".energy", totals.energy});
  }
  for (NamedNumber& number : leg_->source_history()) row.push_back(std::move(number));
  for (std::size_t m = 0; m < all.size(); ++m)
    add_motion(context_.problem.materials[m].name + '.', all[m], context_.problem.mesh, row);
  add_motion("", sum_of(all), context_.problem.mesh, row);
  for (const Bubble& bubble : context_.problem.output.bubbles) {
    row.push_back(
        {context_.problem.materials[bubble.material].name + ".radius", radius_of(bubble, all)});
    add_centroid(bubble, *leg_, row);
  }
  return row;
}

void Recorders::record_probes() {
  const Simulation& simulation = leg_->simulation;
  const long_step::Hearing& hearing = simulation.hearing();
  for (std::size_t n = 0; n <= hearing.moments().size(); ++n) {
    if (probes_->full()) drain_probes();
    if (n == hearing.moments().size()) {
      probes_->record(simulation.time());
    } else {
      const double part = hearing.moments()[n];
      probes_->record_within(simulation.time() - (1 - part) * simulation.last_dt(), part,
                             hearing.rises(n));
    }
    note_moving_covers();
  }
}

void Recorders::record_step() {
  if (probes_) record_probes();
  const HistoryGap gap{
      leg_->simulation.steps() - bookmark_.history_step,
      (leg_->simulation.time() - bookmark_.history_time) / context_.problem.time.end};
  if (leg_->simulation.was_long() || is_history_due(leg_->simulation.steps(), gap))
    record_history();
}

void Recorders::record_history() {
  const std::vector<MaterialTotals> all = leg_->totals();
  const std::vector<Bubble>& bubbles = context_.problem.output.bubbles;
  for (std::size_t n = 0; n < bubbles.size(); ++n)
    gauges_.bubble(n).add({leg_->simulation.time(), radius_of(bubbles[n], all)},
                          leg_->simulation.was_long());
  std::vector<double> values;
  for (const NamedNumber& number : history_row(all)) values.push_back(number.value);
  if (history_table_) history_table_->add(std::span(values).first(history_columns_));
  if (!leg_->tracers.empty()) values = leg_->tracers.row(leg_->simulation.time());
  if (tracer_table_) tracer_table_->add(values);
  bookmark_.history_step = leg_->simulation.steps();
  bookmark_.history_time = leg_->simulation.time();
}

void Recorders::record_snapshot() {
  const double time = leg_->simulation.time();
  if (time <= bookmark_.snapshot_time) return;
  record_history();
  catch_up();
  snapshots_.write({time, leg_->simulation.steps()});
  bookmark_.snapshots = snapshots_.count();
  bookmark_.snapshot_time = time;
}

void Recorders::record_lines(const std::function<bool()>& must_stop) const {
  if (leg_->simulation.time() == bookmark_.snapshot_time)
    write_line_outs(context_, *leg_, bookmark_, must_stop);
}

// A probe beyond an earlier mesh still has its first values.
void Recorders::drain_probes() {
  const std::vector<double>& first = leg_->planned.beyond.probes;
  std::vector<double> row;
  auto covers = moving_covers_.begin();
  probes_->drain([&](std::span<const double> sampled) {
    row.assign(sampled.begin(), sampled.end());
    for (std::size_t n = 0; n < first.size(); ++n) row[n] = std::isnan(row[n]) ? first[n] : row[n];
    feed_gauges(row, *covers++);
    thinning_ ? thinning_->add(row) : probe_table_->add(row);
  });
  moving_covers_.clear();
}

// A cell shows the state on a wall until that is a cell or two past, which is too late for a pulse.
void Recorders::note_moving_covers() {
  std::map<std::size_t, int>& covers = moving_covers_.emplace_back();
  const Bodies* bodies = leg_->simulation.bodies();
  if (bodies == nullptr || !bodies->any_moves() || !context_.ranks().is_root()) return;
  const std::vector<Probe>& probes = context_.problem.output.probes;
  for (std::size_t n = 0; n < probes.size(); ++n) {
    if (const std::optional<int> body = bodies->moving_over(probes[n].position)) covers[n] = *body;
  }
}

// The bodies are numbered on from the materials.
void Recorders::feed_gauges(std::span<const double> row,
                            const std::map<std::size_t, int>& moving_covers) {
  const Problem& problem = context_.problem;
  for (std::size_t n = 0; n < problem.output.probes.size(); ++n) {
    const std::size_t first = probes_->first_column(n);
    const auto label = static_cast<std::ptrdiff_t>(row[first + material_offset_]);
    const auto body =
        moving_covers.contains(n) ? moving_covers.at(n) : label - std::ssize(problem.materials);
    const BodyOptions* cover = body >= 0 ? &problem.bodies.at(body) : nullptr;
    if (const auto warning = gauges_.add_pressure(n, {row[0], row[first]}, cover))
      context_.warn(*warning);
  }
}

void Recorders::flush() {
  if (probes_) drain_probes();
  on_root(context_.ranks(), [&] {
    history_table_->flush();
    if (probe_table_) probe_table_->flush();
    if (tracer_table_) tracer_table_->flush();
  });
}

void Recorders::catch_up() {
  if (probes_) drain_probes();
  if (thinning_) thinning_->release();
  flush();
}

void Recorders::sync() {
  catch_up();
  bookmark_.gauges = gauges_.saved();
  context_.ranks().broadcast(bookmark_.gauges);
  snapshots_.sync();
  on_root(context_.ranks(), [&] {
    history_table_->sync();
    if (probe_table_) probe_table_->sync();
    if (tracer_table_) tracer_table_->sync();
  });
}

}  // namespace starstate
