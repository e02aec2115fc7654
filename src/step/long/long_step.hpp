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

#include "step/clock.hpp"
#include "step/long/hearing.hpp"
#include "step/long/pacing.hpp"

namespace starstate::long_step {

class LongStep {
 public:
  /// What the arguments refer to must outlive it.
  LongStep(const InterfaceContext& flow, InterfaceMethod& interface, Boundaries& boundaries);

  /// Before instant sources change the pressures, with valid ghosts. The sound then starts from
  /// these, and takes up the change evenly over the step.
  void note_calm_pressures() { calm_ = medium_.state().pressure; }
  /// Collective, with valid ghosts. Returns whether the step stands, and otherwise changes nothing.
  bool try_step(const Clock& clock, double dt, Pacing& pacing);
  /// Frees the workspace, for a snapshot's buffers.
  void make_room() { workspace_.clear(); }
  /// Frees all its memory, for explicit steps.
  void rest();

  const Medium& medium() const { return medium_; }
  Hearing& hearing() { return hearing_; }
  /// Of all tries.
  std::int64_t substeps() const { return substeps_; }
  /// Without their halo exchanges.
  double substep_seconds() const { return substep_seconds_; }

 private:
  FaceMotion move_faces(double time, double dt, const RealField& surplus);
  void move_cells(FaceMotion faces, std::int64_t step);
  Loan show_calm_pressures();

  InterfaceMethod& interface_;
  Boundaries& boundaries_;
  Medium medium_;
  Workspace workspace_;
  Hearing hearing_;
  RealField calm_;  ///< Empty without instant sources.
  std::int64_t substeps_ = 0;
  double substep_seconds_ = 0;
};

}  // namespace starstate::long_step
