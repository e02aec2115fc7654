// All that a deck says, validated.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "bodies/options.hpp"
#include "flow/material.hpp"
#include "flow/options.hpp"
#include "grid/mesh.hpp"
#include "interface/regions.hpp"
#include "output/options.hpp"
#include "solids/options.hpp"
#include "sources/options.hpp"
#include "starstate/riemann.hpp"

namespace starstate {

struct TimeOptions {
  static constexpr double kNoEnd = 1e100;  ///< The end of a run that only counts its steps.

  double end = 0;
  /// Bounds the sum of a cell's directional Courant numbers.
  double cfl = 0.5;
  std::optional<double> step;  ///< A fixed step, in place of the Courant number.
  std::optional<std::int64_t> max_steps;
};

/// Only the simulation sees this whole; each part is handed its own options.
struct Problem {
  MeshOptions mesh;
  Materials materials;
  InitialOptions initial;
  BoundaryOptions boundaries;
  SchemeOptions scheme;
  riemann::Options riemann;
  SourceOptions sources;
  TimeOptions time;
  OutputOptions output;
  CheckpointOptions checkpoint;
  /// The deck with its --set overrides and every default, as JSON.
  std::string resolved_deck = "{}";
  /// Of the file `initial.snapshot`, by which a restart knows it again.
  std::optional<std::uint64_t> seed_checksum;
  BodyList bodies = {};
  SolidList solids = {};
};

}  // namespace starstate
