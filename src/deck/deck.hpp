// Reading a deck: YAML in, a validated Problem out.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "grid/parallel.hpp"
#include "simulation/problem.hpp"

namespace starstate {

struct Deck {
  Problem problem;
  /// Each is one line, "FILE:LINE: KEY: text", for the caller to print.
  std::vector<std::string> warnings;
};

/// Each override is "key.path=value". Throws one InputError that lists every mistake.
/// Needs no MPI.
Deck read_deck(const std::filesystem::path& file, const std::vector<std::string>& overrides = {});

/// For a run. Collective: every rank gets the same deck or throws the same InputError. Also refuses
/// a mesh that does not fit in the memory of these ranks' machines.
Deck read_deck(const std::filesystem::path& file, const std::vector<std::string>& overrides,
               const Communicator& ranks);

/// As read_deck, from bytes in memory. `file` names them in messages and anchors relative paths.
Deck parse_deck(const std::string& bytes, const std::filesystem::path& file,
                const std::vector<std::string>& overrides = {});

/// The `materials` section of a file, which may be a whole deck or hold nothing else.
Materials read_materials(const std::filesystem::path& file);

/// The JSON Schema of a deck, made from the rules that the reader applies.
std::string deck_schema();

}  // namespace starstate
