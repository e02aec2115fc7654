// The line-outs of a snapshot, which may be so many that a run must be able to stop among them.
#pragma once

#include <functional>
#include <vector>

#include "run/context.hpp"
#include "run/meshes/leg.hpp"

namespace starstate {

/// Collective, as is `must_stop`, which is asked now and then if the lines are long. Writes those
/// of the bookmark's last snapshot that are not there yet, so a restart makes up for a stop.
void write_line_outs(const RunContext& context, const Leg& leg, const Bookmark& bookmark,
                     const std::function<bool()>& must_stop);

}  // namespace starstate
