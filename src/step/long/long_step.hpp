// The flow's part of a long step, whose length is set by the speed of the flow and not of sound.
// docs/method.md has the equations. In the order of a step:
//
//     medium     describes the cells, and faces poses the system for the sound
//     substeps   follows the sound, and hearing notes it for the gauges
//     faces      finds how far each face has moved, and what it has exerted
//                  here pacing judges the step, which has so far changed nothing
//     cells      moves the cells, and advection hands back what has been swept within a material
//
// The interface method then closes its cells and remaps them, as in any step.
#pragma once

#include "step/long/hearing.hpp"
#include "step/long/pacing.hpp"

namespace starstate::long_step {

class LongStep {
 public:
  /// What the arguments refer to must outlive it.
  LongStep(const InterfaceContext& flow, InterfaceMethod& interface, Boundaries& boundaries);

  /// Collective. Needs the state's ghosts, and changes nothing of it.
  FaceMotion move_faces(double time, double dt);
  /// Collective. Takes the cells through the step. `step` is its number.
  void move_cells(FaceMotion faces, std::int64_t step);
  /// Frees the memory, for explicit steps.
  void rest();

  const Medium& medium() const { return medium_; }
  Hearing& hearing() { return hearing_; }
  /// Of all tries.
  std::int64_t substeps() const { return substeps_; }

 private:
  InterfaceMethod& interface_;
  Boundaries& boundaries_;
  Medium medium_;
  Workspace workspace_;
  Hearing hearing_;
  std::int64_t substeps_ = 0;
};

}  // namespace starstate::long_step
