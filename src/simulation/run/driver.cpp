#include "simulation/run/driver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "grid/stopwatch.hpp"
#include "output/file_names.hpp"
#include "output/on_root.hpp"
#include "simulation/field_views.hpp"
#include "simulation/run/folder.hpp"
#include "simulation/run/loads.hpp"
#include "simulation/run/recorders.hpp"
#include "simulation/run/restart.hpp"
#include "simulation/run/schedule.hpp"
#include "simulation/run/seed.hpp"
#include "simulation/run/summary.hpp"
#include "simulation/run/watch.hpp"
#include "simulation/workload.hpp"

namespace starstate {
namespace {

struct EndingText {
  const char* status;  // In summary.json.
  const char* headline;
};

// In the order of Ending.
constexpr std::array<EndingText, 4> kEndings{{{"end_time", "Finished"},
                                              {"max_steps", "Reached time.max_steps"},
                                              {"signal", "Stopped by a signal"},
                                              {"wall_clock", "Stopped at the wall-clock limit"}}};

bool has_passed(const std::optional<double>& minutes, double seconds) {
  return minutes && seconds >= 60 * *minutes;
}

// After a failure, the first error is the one to report, however the rescue goes.
bool attempt(const std::function<void()>& rescue) {
  try {
    rescue();
    return true;
  } catch (const RunError&) {
    return false;
  }
}

FieldView pressure_of(const Simulation& simulation) {
  const std::vector<FieldView> fields = simulation.fields();
  return *std::ranges::find(fields, "pressure", &FieldView::name);
}

class Driver {
 public:
  // Bad input is found before anything in the folder is touched.
  Driver(const RunContext& context, Watch& watch)
      : context_(context),
        problem_(context.problem),
        watch_(watch),
        simulation_(problem_, context.grid,
                    load_seeding(problem_.initial, problem_.materials, context.grid)),
        loads_(context.grid, problem_.output, pressure_of(simulation_)),
        tracers_(context.grid, problem_.output.tracers, sampled_fields(simulation_.fields())),
        folder_(claim_folder(context)),
        earlier_(context.is_restart() ? resume() : start_afresh()),
        recorders_(context, {simulation_, tracers_, fields()}, earlier_.bookmark, folder_.get()) {}

  RunResult complete() {
    try {
      begin();
      const Ending ending = advance();
      finish(ending);
      return {ending, simulation_.time(), simulation_.steps(), context_.options.output};
    } catch (const RunError& error) {
      fail(error.what());
    }
  }

 private:
  Ending advance() {
    double stop = simulation_.time();
    while (!cut_short_ && simulation_.time() < problem_.time.end) {
      if (is_out_of_steps()) return Ending::kMaxSteps;
      if (simulation_.time() >= stop) stop = next_stop();
      const std::optional<Reading> reading = step(stop);
      if (simulation_.time() >= stop) snapshot();
      if (simulation_.time() >= problem_.time.end || is_out_of_steps()) continue;
      if (const auto ending = reading ? ending_at(*reading) : std::nullopt) return *ending;
      if (is_checkpoint_due(reading)) checkpoint();
      if (reading && reading->checkpoint_signal) context_.say("Wrote a checkpoint " + position());
    }
    return cut_short_.value_or(Ending::kEndTime);
  }

  std::optional<Ending> ending_at(const Reading& reading) const {
    if (reading.stop_signal) return Ending::kSignal;
    if (has_passed(problem_.checkpoint.stop_after_minutes, reading.seconds))
      return Ending::kWallClock;
    return std::nullopt;
  }

  // Counted from the last snapshot, unless a restart has shortened the interval.
  double next_stop() const {
    const auto after = [&](double time) {
      return std::min(next_listed_time(time, problem_.output.times),
                      next_snapshot_time(time, problem_.output.interval, problem_.time.end));
    };
    const double stop = after(recorders_.bookmark().snapshot_time);
    return stop > simulation_.time() ? stop : after(simulation_.time());
  }

  std::optional<Reading> step(double stop) {
    const Stopwatch stopwatch(seconds_.stepping);
    in_step_ = true;
    simulation_.step(stop);
    in_step_ = false;
    loads_.observe(simulation_.last_dt());
    tracers_.follow(simulation_.last_dt());
    recorders_.record_step();
    if (!watch_.is_due()) return std::nullopt;
    recorders_.flush();
    show_progress();
    return watch_.read();
  }

  void snapshot() {
    const Stopwatch stopwatch(seconds_.output);
    recorders_.record_snapshot();
    line_outs();
  }

  void line_outs() {
    if (cut_short_) return;
    recorders_.record_lines([&] { return (cut_short_ = ending_at(watch_.glance())).has_value(); });
  }

  bool is_checkpoint_due(const std::optional<Reading>& reading) const {
    const CheckpointOptions& options = problem_.checkpoint;
    if (reading && reading->checkpoint_signal) return true;
    if (!options.enabled) return false;
    return (options.steps && simulation_.steps() % *options.steps == 0) ||
           (reading && has_passed(options.minutes, reading->seconds - checkpoint_seconds_));
  }

  void checkpoint() {
    const std::string so_far = counts();
    const Stopwatch stopwatch(seconds_.output);
    recorders_.sync();  // A checkpoint vouches for all the output before it.
    save_run(context_, {simulation_.time(), simulation_.steps()}, {recorders_.bookmark(), so_far},
             persistent_state());
    checkpoint_seconds_ = context_.ranks().max(watch_.seconds());
  }

  RunRecord start_afresh() const {
    RunRecord record;
    record.counts = opening_counts(context_, simulation_);
    return record;
  }

  RunRecord resume() {
    RunRecord record = restore_run(context_, persistent_state());
    simulation_.resume();
    record.counts = without_start_up(record.counts, context_, simulation_);
    loads_.observe(0);
    on_root(context_.ranks(), [&] { folder_->rewind(record.bookmark.snapshots); });
    return record;
  }

  void begin() {
    for (const int region : simulation_.empty_regions()) {
      context_.warn(fmt::format("initial[{}]: the region covers no cell", region));
    }
    const int ranks = context_.ranks().size();
    const TimeOptions& time = problem_.time;
    const std::string goal = time.max_steps && time.end >= TimeOptions::kNoEnd
                                 ? fmt::format("step {}", *time.max_steps)
                                 : fmt::format("t = {:.6g}", time.end);
    context_.say(fmt::format("{} cells on {} rank{}, to {}; output in {}",
                             context_.grid.global_cells(), ranks, ranks == 1 ? "" : "s", goal,
                             context_.options.output.string()));
    if (context_.is_restart()) {
      context_.say("Restarting " + position());
      line_outs();
    } else {
      recorders_.record_step();
      snapshot();
    }
    show_progress();
  }

  void finish(Ending ending) {
    // A run that will go on later leaves no snapshot that an unbroken one would lack.
    const bool interrupted =
        ending == Ending::kWallClock || (ending == Ending::kSignal && problem_.checkpoint.enabled);
    show_progress();
    if (!interrupted) snapshot();
    if (interrupted || problem_.checkpoint.enabled) checkpoint();
    recorders_.record_history();
    recorders_.catch_up();
    const EndingText& text = kEndings.at(static_cast<std::size_t>(ending));
    const Outcome outcome{text.status, "", counts(), recorders_.gauges().summary()};
    write_summary(context_, simulation_, outcome);
    context_.say(fmt::format("{} after {:.1f} s, {}{}", text.headline, watch_.seconds(), position(),
                             interrupted ? " Continue with --restart." : ""));
    for (const std::string& line : recorders_.gauges().describe()) context_.say(line);
    report_books(context_, simulation_, outcome.counts);
  }

  // Writes no checkpoint: the last one is of a state that could still be advanced.
  [[noreturn]] void fail(std::string error) {
    recorders_.record_history();
    attempt([&] { recorders_.catch_up(); });
    if (in_step_ && attempt([&] { snapshot(); })) {
      error +=
          fmt::format("\n  The last state is in {}.",
                      context_.path(snapshot_file(recorders_.bookmark().snapshots - 1)).string());
    }
    attempt([&] {
      write_summary(context_, simulation_,
                    {"failed", error, counts(), recorders_.gauges().summary()});
    });
    throw RunError(error);
  }

  void show_progress() const {
    if (!context_.ranks().is_root() || !context_.options.on_progress) return;
    double fraction = problem_.time.end > 0 ? simulation_.time() / problem_.time.end : 1;
    if (const std::int64_t most = problem_.time.max_steps.value_or(0); most > 0) {
      fraction =
          std::max(fraction, static_cast<double>(simulation_.steps()) / static_cast<double>(most));
    }
    context_.options.on_progress({simulation_.time(), problem_.time.end, simulation_.steps(),
                                  simulation_.last_dt(), std::min(fraction, 1.0),
                                  context_.grid.global_cells()});
  }

  bool is_out_of_steps() const {
    return problem_.time.max_steps && simulation_.steps() >= *problem_.time.max_steps;
  }

  std::string position() const {
    return fmt::format("at step {}, t = {:.6g}.", simulation_.steps(), simulation_.time());
  }

  std::vector<FieldView> fields() const {
    std::vector<FieldView> all = simulation_.fields();
    loads_.add_fields(all);
    return all;
  }

  PersistentState persistent_state() {
    PersistentState state = simulation_.persistent_state();
    loads_.add_persistent(state);
    tracers_.add_persistent(state);
    return state;
  }

  std::string counts() {
    seconds_.total = watch_.seconds();
    return add_counts(earlier_.counts, context_, simulation_, seconds_);
  }

  const RunContext& context_;
  const Problem& problem_;
  Watch& watch_;
  Simulation simulation_;
  Loads loads_;
  Tracers tracers_;
  std::unique_ptr<OutputFolder> folder_;
  RunRecord earlier_;
  Recorders recorders_;
  RunSeconds seconds_;
  double checkpoint_seconds_ = 0;
  bool in_step_ = false;
  std::optional<Ending> cut_short_;  // Why line-outs were left unwritten.
};

}  // namespace

RunResult run(const Problem& problem, const RunOptions& options, const Communicator& ranks) {
  std::optional<SignalTrap> trap;
  if (options.handle_signals) trap.emplace();
  Watch watch(ranks);
  try {
    const Grid grid(problem.mesh, problem.boundaries.periodic(), ranks, estimate_workload(problem));
    const RunContext context{problem, options, grid};
    return Driver(context, watch).complete();
  } catch (const std::bad_alloc&) {
    throw std::runtime_error(fmt::format("rank {} is out of memory", ranks.rank()));
  }
}

}  // namespace starstate
