// The faces in a long step. Each has the mass per area m = m_L + m_R that its two cells give it,
// and starts with their mean velocity by those masses. It moves by
//
//     du/dt = g - (u . grad) u - (p_R - p_L) / m,
//
// where only the pressures change within the step, and exerts (m_R p_L + m_L p_R) / m. A face on an
// open side obeys its Opening instead. Surface tension adds to p_L or p_R: see SurfaceJumps.
#pragma once

#include <vector>

#include "step/long/substeps.hpp"

namespace starstate::long_step {

/// What the faces have done in a step. Each field by axis is of the cells' lower faces.
struct FaceMotion {
  double dt = 0;
  LoansByAxis travel;
  LoansByAxis pressure;  ///< The mean over the step.
  Loan cell_pressure;    ///< Likewise, and valid in the ghosts that a rank owns.
  LoansByAxis gravity;   ///< On the cells: see find_gravity(). Empty across the vertical.
};

/// For one try of one step.
class Faces {
 public:
  /// The arguments must outlive it.
  Faces(const Medium& medium, Boundaries& boundaries, Workspace& workspace);

  /// Collective. The system for the sound in a step from `time`. Unless it is empty, `surplus` is a
  /// pressure that each cell gains evenly over the step.
  SoundSystem pose(double time, double dt, const RealField& surplus);
  /// Collective. Takes what it needs of both.
  FaceMotion finish(SoundSystem& system, const Substeps& substeps);

 private:
  struct OpenFace {
    const DomainSide* side = nullptr;
    Cell edge{};
    Opening law;
  };

  const RealField& start() const {
    return weighed_start_.empty() ? medium_.state().pressure : weighed_start_;
  }
  void find_start();
  template <int D>
  void find_transport(LoansByAxis& transport) const;
  void pose_axis(int axis, Loan acceleration, RealField& tilts, SoundSystem& system);
  void find_gravity(int axis, RealField& acceleration);
  void close_sides(int axis, std::initializer_list<RealField*> fields) const;
  void find_open_faces(double time);
  void pose_open_faces(SoundSystem& system, RealField& leak, RealField& spreading) const;
  void pose_cells(SoundSystem& system, const RealField& surplus) const;
  void list_special_cells(SoundSystem& system, const RealField& leak,
                          const RealField& spreading) const;
  void finish_axis(int axis, const RealField& tilts, const RealField& moment);
  void finish_sides(int axis, const RealField& tilts, const Substeps& substeps);
  std::array<double, 2> outcome_of(const OpenFace& face, const Substeps& substeps) const;

  const Medium& medium_;
  const Grid& grid_;
  Boundaries& boundaries_;
  Workspace& workspace_;
  Loan weighed_start_;
  std::vector<OpenFace> open_;  ///< Of the owned cells.
  FaceMotion motion_;
};

}  // namespace starstate::long_step
