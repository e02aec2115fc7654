#include "run/line_outs.hpp"

#include <fmt/format.h>

#include "output/file_names.hpp"
#include "output/lines.hpp"
#include "simulation/field_views.hpp"

namespace starstate {

void write_line_outs(const RunContext& context, const Leg& leg, const Bookmark& bookmark,
                     const std::function<bool()>& must_stop) {
  // About a tenth of a second's work. Line-outs of the usual size are therefore never cut short.
  constexpr int kPointsBetweenQuestions = 50'000;
  int points = 0;
  const auto may_go_on = [&](int batch) {
    if ((points += batch) < kPointsBetweenQuestions) return true;
    points = 0;
    return !must_stop();
  };
  const std::vector<FieldView> fields = sampled_fields(leg.fields());
  const LineSource source{leg.grid, fields, bookmark.snapshot_time, may_go_on, leg.viewpoint()};
  const std::vector<Line>& lines = context.problem.output.lines;
  const int snapshot = bookmark.snapshots - 1;
  for (std::size_t n = 0; n < lines.size(); ++n) {
    const std::filesystem::path path = context.path(line_file(lines[n].name, snapshot));
    std::error_code unreachable;
    const bool is_there = context.ranks().is_root() && std::filesystem::exists(path, unreachable);
    if (context.ranks().any(is_there) || write_line(path, lines[n], source)) continue;
    context.warn(fmt::format(
        "the run is stopping with {} line-outs of snapshot {} unwritten; --restart writes them",
        lines.size() - n, snapshot));
    return;
  }
}

}  // namespace starstate
