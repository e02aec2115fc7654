#include "run/driver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "analysis/impact.hpp"
#include "grid/stopwatch.hpp"
#include "output/file_names.hpp"
#include "output/files.hpp"
#include "output/on_root.hpp"
#include "run/findings.hpp"
#include "run/folder.hpp"
#include "run/meshes/course.hpp"
#include "run/recorders.hpp"
#include "run/restart.hpp"
#include "run/schedule.hpp"
#include "run/summary.hpp"
#include "run/watch.hpp"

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

class Driver {
 public:
  // Bad input is found before anything in the folder is touched.
  Driver(const RunContext& context, Watch& watch)
      : context_(context),
        problem_(context.problem),
        watch_(watch),
        course_(problem_, first_mesh(context), context.ranks(), watch),
        folder_(claim_folder(context)),
        earlier_(context.is_restart() ? resume() : start_afresh()),
        recorders_(context, leg(), earlier_.bookmark, folder_.get()) {}

  RunResult complete() {
    try {
      begin();
      const Ending ending = advance();
      finish(ending);
      return {ending, simulation().time(), simulation().steps(), context_.options.output};
    } catch (const RunError& error) {
      if (is_moving_) throw;  // No leg is whole, and the output is up to date.
      fail(error.what());
    }
  }

 private:
  Leg& leg() const { return course_.leg(); }
  const Simulation& simulation() const { return leg().simulation; }

  Ending advance() {
    double stop = simulation().time();
    while (!cut_short_ && simulation().time() < problem_.time.end) {
      if (is_out_of_steps()) return Ending::kMaxSteps;
      if (simulation().time() >= stop) stop = next_stop();
      while (const std::optional<Move> due = course_.due_move()) move(*due);
      const std::optional<Reading> reading = step(std::min(stop, course_.last_time()));
      if (simulation().time() >= stop) snapshot();
      if (simulation().time() >= problem_.time.end || is_out_of_steps()) continue;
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
    return stop > simulation().time() ? stop : after(simulation().time());
  }

  std::optional<Reading> step(double stop) {
    const Stopwatch stopwatch(seconds_.stepping);
    const bool was_long = simulation().was_long();
    in_step_ = true;
    leg().step(stop);
    in_step_ = false;
    recorders_.record_step();
    if (simulation().was_long() && !was_long) watch_.count_afresh();
    if (!watch_.is_due()) return std::nullopt;
    recorders_.flush();
    show_progress();
    return watch_.read();
  }

  // The counts of the leg that ends join the earlier ones, as they do at a restart.
  void move(const Move& due) {
    const Stopwatch stopwatch(seconds_.stepping);
    recorders_.flush();
    const std::string so_far = add_counts(earlier_.counts, leg(), {});
    const std::vector<MaterialTotals> before = leg().totals();
    const int first_folded_axis = leg().embedding().first_folded_axis();
    note_repair_places();
    is_moving_ = true;
    const Ledger booked = course_.make(due);
    recorders_.follow(leg());
    is_moving_ = false;
    const std::string counts = without_start_up(so_far, leg());
    if (due.workload) {
      earlier_.counts = with_share_move(counts);
      return;
    }
    earlier_.counts = with_mesh_change(counts, leg(), {before, booked, first_folded_axis});
    earlier_.mesh_changes.push_back({simulation().time(), simulation().steps()});
    context_.say(fmt::format("Moved to {}, since {}, {}", mesh_in_use(), due.reason, position()));
  }

  void note_repair_places() {
    for (const RepairPlace& place : leg().repair_places()) {
      std::erase_if(repair_places_, [&](const RepairPlace& old) { return old.kind == place.kind; });
      repair_places_.push_back(place);
    }
  }

  std::string mesh_in_use() const {
    const std::size_t meshes = problem_.earlier_meshes.size() + 1;
    const std::string cells = fmt::format("{} cells", leg().grid.global_cells());
    return meshes == 1 ? cells
                       : fmt::format("mesh {} of {}, with {}", leg().number() + 1, meshes, cells);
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
    return (options.steps && simulation().steps() % *options.steps == 0) ||
           (reading && has_passed(options.minutes, reading->seconds - checkpoint_seconds_));
  }

  void checkpoint() {
    const std::string so_far = counts();
    const Stopwatch stopwatch(seconds_.output);
    recorders_.sync();  // A checkpoint vouches for all the output before it.
    save_run(context_, leg(), {recorders_.bookmark(), so_far, earlier_.mesh_changes});
    checkpoint_seconds_ = context_.ranks().max(watch_.seconds());
  }

  RunRecord start_afresh() const {
    RunRecord record;
    record.counts = opening_counts(leg());
    return record;
  }

  RunRecord resume() {
    RunRecord record = restore_run(context_, leg());
    record.counts = without_start_up(record.counts, leg());
    on_root(context_.ranks(), [&] { folder_->rewind(record.bookmark.snapshots); });
    return record;
  }

  void begin() {
    for (const int region : simulation().empty_regions()) {
      if (leg().embedding().is_whole())
        context_.warn(fmt::format("initial[{}]: the region covers no cell", region));
    }
    const int ranks = context_.ranks().size();
    const TimeOptions& time = problem_.time;
    const std::string goal = time.max_steps && time.end >= TimeOptions::kNoEnd
                                 ? fmt::format("step {}", *time.max_steps)
                                 : fmt::format("t = {:.6g}", time.end);
    context_.say(fmt::format("{} on {} rank{}, to {}; output in {}", mesh_in_use(), ranks,
                             ranks == 1 ? "" : "s", goal, context_.options.output.string()));
    if (context_.is_restart()) {
      context_.say("Restarting " + position());
      line_outs();
    } else {
      for (const std::string& loss : simulation().seed_losses()) context_.warn(loss);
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
    Outcome outcome = outcome_of(text.status, "");
    outcome.findings = findings_of(leg());
    if (problem_.output.fragments) write_fragments();
    write_summary(context_, leg(), outcome);
    context_.say(fmt::format("{} after {:.1f} s, {}{}", text.headline, watch_.seconds(), position(),
                             interrupted ? " Continue with --restart." : ""));
    for (const std::string& line : recorders_.gauges().describe()) context_.say(line);
    report_findings(context_, outcome.findings);
    report_books(context_, leg(), outcome);
    write_summary(context_, leg(), outcome);  // Again, with the warnings of those two.
    if (ending == Ending::kEndTime && !leg().planned.is_last())
      context_.say(fmt::format("The run ended on {}, and needed no later one.", mesh_in_use()));
  }

  void write_fragments() const {
    const std::string table = fragment_table(simulation());
    on_root(context_.ranks(), [&] { replace_file(context_.path(kFragmentsFile), table); });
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
    attempt([&] { write_summary(context_, leg(), outcome_of("failed", error)); });
    throw RunError(error);
  }

  void show_progress() const {
    if (!context_.ranks().is_root() || !context_.options.on_progress) return;
    double fraction = problem_.time.end > 0 ? simulation().time() / problem_.time.end : 1;
    if (const std::int64_t most = problem_.time.max_steps.value_or(0); most > 0) {
      fraction =
          std::max(fraction, static_cast<double>(simulation().steps()) / static_cast<double>(most));
    }
    context_.options.on_progress({simulation().time(), problem_.time.end, simulation().steps(),
                                  simulation().last_dt(), std::min(fraction, 1.0),
                                  leg().grid.global_cells()});
  }

  bool is_out_of_steps() const {
    return problem_.time.max_steps && simulation().steps() >= *problem_.time.max_steps;
  }

  std::string position() const {
    return fmt::format("at step {}, t = {:.6g}.", simulation().steps(), simulation().time());
  }

  Outcome outcome_of(const std::string& status, const std::string& error) {
    note_repair_places();
    return {status,        error, counts(), recorders_.gauges().summary(), earlier_.mesh_changes,
            repair_places_};
  }

  std::string counts() {
    seconds_.total = watch_.seconds();
    return add_counts(earlier_.counts, leg(), seconds_);
  }

  const RunContext& context_;
  const Problem& problem_;
  Watch& watch_;
  Course course_;
  std::unique_ptr<OutputFolder> folder_;
  RunRecord earlier_;
  Recorders recorders_;
  RunSeconds seconds_;
  double checkpoint_seconds_ = 0;
  std::vector<RepairPlace> repair_places_;
  bool in_step_ = false;
  bool is_moving_ = false;
  std::optional<Ending> cut_short_;  // Why line-outs were left unwritten.
};

}  // namespace

RunResult run(const Problem& problem, const RunOptions& options, const Communicator& ranks,
              const std::vector<std::string>& warnings) {
  std::optional<SignalTrap> trap;
  if (options.handle_signals) trap.emplace();
  Watch watch(ranks, options.output / kStopFile);
  try {
    const RunContext context{problem, options, ranks, warnings};
    return Driver(context, watch).complete();
  } catch (const std::bad_alloc&) {
    throw std::runtime_error(fmt::format("rank {} is out of memory", ranks.rank()));
  }
}

}  // namespace starstate
