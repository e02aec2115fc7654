// starstate run DECK
#include <memory>

#include "cli/command.hpp"
#include "cli/progress.hpp"
#include "starstate/run.hpp"

namespace starstate::cli {
namespace {

struct RunArguments {
  std::string deck;
  std::string output;
  std::vector<std::string> overrides;
  bool restart = false;
  bool overwrite = false;
  std::string progress = "auto";
};

ProgressStyle style_named(const std::string& name) {
  if (name == "auto") return suitable_progress_style();
  if (name == "bar") return ProgressStyle::kBar;
  return name == "lines" ? ProgressStyle::kLines : ProgressStyle::kNone;
}

void run_with(const RunArguments& arguments) {
  ProgressDisplay display(style_named(arguments.progress));
  RunOptions options;
  options.output = arguments.output;
  options.overrides = arguments.overrides;
  if (arguments.restart) options.earlier_results = EarlierResults::kContinue;
  if (arguments.overwrite) options.earlier_results = EarlierResults::kOverwrite;
  options.handle_signals = true;
  options.on_progress = [&](const Progress& progress) { display.show(progress); };
  options.on_message = [&](const std::string& message) { display.say(message); };
  options.on_warning = [&](const std::string& warning) {
    display.erase_bar();
    print_warnings({warning});
  };
  run_deck(arguments.deck, options);
}

}  // namespace

Command run_command(CLI::App& program) {
  const auto arguments = std::make_shared<RunArguments>();
  CLI::App* parser = program.add_subcommand("run", "Run a deck, alone or under mpirun");
  parser->add_option("deck", arguments->deck, "The YAML deck")->type_name("FILE")->required();
  parser
      ->add_option("-o,--output", arguments->output,
                   "The output folder (default: the deck's name, in the current directory)")
      ->type_name("DIR");
  add_set_option(*parser, arguments->overrides);
  CLI::Option* restart = parser->add_flag("--restart", arguments->restart,
                                          "Continue from the checkpoint in the output folder");
  parser
      ->add_flag("--overwrite", arguments->overwrite,
                 "Delete the folder's earlier results, rather than move them into a subfolder")
      ->excludes(restart);
  parser
      ->add_option("--progress", arguments->progress,
                   "auto (the default) gives a bar on a terminal and lines in a log")
      ->transform(CLI::IsMember({"auto", "bar", "lines", "none"}, CLI::ignore_case));
  return {parser, [arguments] { run_with(*arguments); }, true};
}

}  // namespace starstate::cli
