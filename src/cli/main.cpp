// The command line: chooses a command, and turns its outcome into one message and an exit status.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <iostream>
#include <optional>

#include "cli/command.hpp"
#include "grid/parallel.hpp"
#include "starstate/errors.hpp"
#include "text/text.hpp"

namespace starstate::cli {
namespace {

constexpr int kDone = 0;
constexpr int kRunFailed = 1;
constexpr int kBadInput = 2;

std::vector<Command> add_commands(CLI::App& program) {
  return {
      run_command(program),       check_command(program),   converge_command(program),
      materials_command(program), riemann_command(program), schema_command(program),
  };
}

bool is_under_launcher() {
  constexpr std::array kRankVariables{"OMPI_COMM_WORLD_RANK", "PMIX_RANK",   "PMI_RANK",
                                      "MV2_COMM_WORLD_RANK",  "PALS_RANKID", "ALPS_APP_PE"};
  // NOLINTNEXTLINE(concurrency-mt-unsafe): no thread has started yet.
  return std::ranges::any_of(kRankVariables, [](auto* name) { return std::getenv(name); });
}

// MPI takes a while to start, so a lone process starts it only for a command that needs it.
class Processes {
 public:
  Processes() {
    if (is_under_launcher()) start();
  }
  void start() {
    if (!session_) session_.emplace();
  }
  bool is_root() const { return !session_ || Communicator().is_root(); }
  bool is_alone() const { return !session_ || Communicator().size() == 1; }

 private:
  std::optional<ParallelSession> session_;
};

void print_error(std::string_view message) {
  std::cout.flush();
  for (const std::string_view line : split(message, '\n')) {
    std::cerr << fmt::format("{}{}\n", line.starts_with(' ') ? "" : "error: ", line);
  }
}

// CLI11 reports what is missing before what is misspelt, and suggests nothing.
std::string explain(const CLI::App& program, const CLI::ParseError& error) {
  const std::vector<CLI::App*> chosen = program.get_subcommands();
  const CLI::App& parser = chosen.empty() ? program : *chosen.front();
  const std::vector<std::string> unknown = parser.remaining();
  if (unknown.empty()) return error.what();
  const std::string& word = unknown.front();
  const bool is_option = word.starts_with('-');
  if (!is_option && !chosen.empty()) return "unexpected argument " + quote(word);
  std::vector<std::string> known;
  if (is_option) {
    for (const CLI::Option* option : parser.get_options()) {
      if (option->nonpositional()) known.push_back(option->get_name());
    }
  } else {
    for (const CLI::App* command : program.get_subcommands({}))
      known.push_back(command->get_name());
  }
  return fmt::format("unknown {} {}; {}", is_option ? "option" : "command", quote(word),
                     suggest(word, known));
}

void dispatch(std::span<char*> arguments, Processes& processes) {
  CLI::App program(
      "Starstate solves compressible flows of several materials with sharp interfaces.",
      "starstate");
  program.set_version_flag("--version", "starstate " STARSTATE_VERSION);
  program.footer(
      "'starstate COMMAND --help' describes a command.\n"
      "Exit status: 0 done, 1 the run failed, 2 bad input.");
  program.require_subcommand(1);
  const std::vector<Command> commands = add_commands(program);
  try {
    program.parse(static_cast<int>(arguments.size()), arguments.data());
  } catch (const CLI::Success& request) {
    if (processes.is_root()) program.exit(request);
    return;
  } catch (const CLI::ParseError& error) {
    throw InputError(explain(program, error) + "\n  'starstate --help' shows the usage.");
  }
  for (const Command& command : commands) {
    if (!command.parser->parsed()) continue;
    if (command.collective) processes.start();
    if (command.collective || processes.is_root()) command.action();
  }
}

int exit_status_of(std::span<char*> arguments) {
  Processes processes;
  try {
    dispatch(arguments, processes);
  } catch (const InputError& error) {
    if (processes.is_root()) print_error(error.what());
    return kBadInput;
  } catch (const RunError& error) {
    if (processes.is_root()) print_error(error.what());
    return kRunFailed;
  } catch (const std::exception& error) {
    // The other ranks know nothing of this, and would wait for ever.
    print_error(error.what());
    if (!processes.is_alone()) check_mpi(MPI_Abort(MPI_COMM_WORLD, kRunFailed), "MPI_Abort");
    return kRunFailed;
  }
  if (std::cout.flush() && std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return kDone;
  print_error("cannot write to standard output");
  return kRunFailed;
}

}  // namespace

void print_warnings(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) std::cerr << "warning: " + warning + "\n";
}

}  // namespace starstate::cli

int main(int count, char** arguments) {
  try {
    return starstate::cli::exit_status_of({arguments, static_cast<std::size_t>(count)});
  } catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
    return starstate::cli::kRunFailed;
  }
}
