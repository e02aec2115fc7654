#include "run/folder.hpp"

#include <fmt/format.h>

#include "output/file_names.hpp"
#include "output/on_root.hpp"

namespace starstate {
namespace {

namespace fs = std::filesystem;

void protect_seed(const RunContext& context) {
  std::error_code absent;
  const fs::path seed = fs::canonical(context.problem.initial.snapshot, absent);
  if (absent || !is_result(seed.filename().string())) return;
  if (!fs::equivalent(seed.parent_path(), context.options.output, absent)) return;
  throw InputError(fmt::format(
      "the initial snapshot {} lies in the output folder, whose results this run would replace; "
      "choose another --output",
      context.problem.initial.snapshot.string()));
}

}  // namespace

void require_checkpoint(const RunContext& context) {
  std::error_code unreachable;
  if (fs::status(context.path(kCheckpointFile), unreachable).type() != fs::file_type::not_found) {
    return;
  }
  throw InputError(fmt::format(
      "cannot restart: there is no checkpoint {}\n"
      "  Name the earlier run's folder with --output, or leave out --restart to begin again.",
      context.path(kCheckpointFile).string()));
}

std::unique_ptr<OutputFolder> claim_folder(const RunContext& context) {
  std::unique_ptr<OutputFolder> folder;
  on_root(context.ranks(), [&] {
    if (context.is_restart()) require_checkpoint(context);
    protect_seed(context);
    folder = std::make_unique<OutputFolder>(context.options.output);
    if (context.is_restart()) return;
    if (context.options.earlier_results == EarlierResults::kOverwrite) {
      folder->remove_results();
    } else if (const auto subfolder = folder->set_results_aside()) {
      context.say(fmt::format("Moved the earlier results to {}.", subfolder->string()));
    }
  });
  return folder;
}

}  // namespace starstate
