// What can set the length of an explicit step.
#pragma once

#include <array>
#include <string_view>

namespace starstate {

/// Checkpoints keep these numbers.
enum class StepCause { kSound, kFlow, kBody, kSource, kDiffusion, kDetonation, kSurfaceTension };

inline constexpr std::array<std::string_view, 7> kStepCauseNames{
    "sound", "flow", "body", "source", "diffusion", "detonation", "surface_tension"};

}  // namespace starstate
