// The point from which waves spread to the far field.
//
// At a distance r from it, the velocity of a spherical wave is p / (rho c) + (1 / (rho r)) int p
// dt. The far field needs r for the second term, which is the flow around a bubble (Bayliss and
// Turkel, Comm. Pure Appl. Math. 33, 1980).
#pragma once

#include <optional>
#include <string>

#include "simulation/disturbances.hpp"

namespace starstate {

struct WaveSource {
  std::optional<Vec3> point;  ///< Without one the far field takes the waves to be plane.
  std::string reason;         ///< Why that point, such as "the centre of initial[1]".
  std::string doubt;          ///< Why no single point serves; usually empty.
  /// Of the disturbances that the mesh encloses, the one with the most energy.
  std::optional<Disturbance> strongest;
};

/// The deck's point; the origin of a spherical mesh; or else the centre of the strongest
/// disturbance, together with its mirror images where it touches them. A seeded run has no
/// disturbances without its survey.
WaveSource find_wave_source(const Problem& problem, const std::optional<SeedSurvey>& seed = {});

/// Such as "(0, 0.5), the centre of initial[1]".
std::string describe(const WaveSource& source, const MeshOptions& mesh);

/// Whether a wave from a point weakens as it spreads, as it does not along a single plane axis.
bool waves_spread(const MeshOptions& mesh);

/// Whether any side lets waves out as the far field does.
bool has_far_field(const Problem& problem);

}  // namespace starstate
