// What a subcommand gives main(). Each lives in a file of its own.
#pragma once

#include <CLI/CLI.hpp>
#include <functional>
#include <string>
#include <vector>

namespace starstate::cli {

struct Command {
  CLI::App* parser = nullptr;
  /// Called once the command line is parsed. Reports failure by throwing InputError or RunError.
  std::function<void()> action;
  /// True: every rank calls the action, with MPI and PETSc started, and all throw together.
  /// False: one process calls it, and it must not use MPI.
  bool collective = false;
};

/// The repeatable option --set key.path=value.
inline CLI::Option* add_set_option(CLI::App& parser, std::vector<std::string>& overrides) {
  // CLI11 would split a value in brackets, or let the option swallow the deck's name.
  const auto keep = [&overrides](const CLI::results_t& values) {
    overrides = values;
    return true;
  };
  return parser.add_option("--set", keep, "Override a value of the deck; may be repeated")
      ->type_name("KEY.PATH=VALUE")
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

/// To standard error.
void print_warnings(const std::vector<std::string>& warnings);

// Each adds its subcommand to the program's parser.
Command run_command(CLI::App& program);
Command check_command(CLI::App& program);
Command converge_command(CLI::App& program);
Command materials_command(CLI::App& program);
Command riemann_command(CLI::App& program);
Command schema_command(CLI::App& program);

}  // namespace starstate::cli
