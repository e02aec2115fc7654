// The observers of the time loop that write files: history, probes, snapshots and line-outs.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "output/folder.hpp"
#include "output/probes.hpp"
#include "output/snapshots.hpp"
#include "output/thinning.hpp"
#include "output/time_table.hpp"
#include "run/context.hpp"
#include "run/gauges.hpp"
#include "run/meshes/leg.hpp"

namespace starstate {

/// Collective. Nothing is recorded twice for one time, so callers need not keep count.
class Recorders {
 public:
  /// Carries on from the bookmark at the simulation's time. Only the first rank has the folder.
  Recorders(const RunContext& context, const Leg& leg, const Bookmark& bookmark,
            const OutputFolder* folder);

  /// Goes on with the next leg. Call flush() before the earlier one ends.
  void follow(const Leg& leg);

  /// Communicates only when the history is due or the probes' buffer is full.
  void record_step();
  void record_history();
  /// With a row of the history.
  void record_snapshot();
  /// Those of the last snapshot, if it is of this moment. See write_line_outs.
  void record_lines(const std::function<bool()>& must_stop) const;

  /// Hands the buffered rows to the operating system.
  void flush();
  /// The same, and thinned probes get their last row.
  void catch_up();
  /// Returns once everything so far is on the disk, and in the bookmark.
  void sync();

  const Bookmark& bookmark() const { return bookmark_; }
  /// Current after a flush.
  const Gauges& gauges() const { return gauges_; }

 private:
  std::vector<NamedNumber> history_row(const std::vector<MaterialTotals>& all) const;
  double radius_of(const Bubble& bubble, const std::vector<MaterialTotals>& all) const;
  void open_history(std::vector<std::string> columns, const OutputFolder& folder);
  void open_probes(const OutputFolder& folder);
  void open_table(std::optional<TimeTable>& table, std::string_view file,
                  const std::vector<std::string>& columns, const OutputFolder& folder) const;
  void place_probes();
  void note_moving_covers();
  void record_probes();
  void drain_probes();
  void feed_gauges(std::span<const double> row, const std::map<std::size_t, int>& moving_covers);

  const RunContext& context_;
  const Leg* leg_;
  Bookmark bookmark_;
  Gauges gauges_;
  SnapshotSeries snapshots_;
  std::optional<ProbeBuffer> probes_;
  /// For each row in the probes' buffer, the moving body over each probe that has one.
  std::vector<std::map<std::size_t, int>> moving_covers_;
  std::size_t material_offset_ = 0;  ///< Among a probe's columns.
  std::optional<TimeTable> history_table_;
  std::size_t history_columns_ = 0;
  std::optional<TimeTable> probe_table_;
  std::optional<TimeTable> tracer_table_;
  std::optional<Thinning> thinning_;
};

}  // namespace starstate
