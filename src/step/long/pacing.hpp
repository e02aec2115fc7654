// Chooses between explicit steps and long ones, and the length of a long one.
//
// Substeps smear a front, so a step is long only while no sound is sharp. Sound is sharp if it
// changes some cell's pressure, in the time of one explicit step, by a part of
//
//     the range of p  +  c times the range of rho u
//
// over the mesh. That is of order 1 for a shock or a short wave, and of the order of the Mach number
// squared for slow flow. Sound that runs towards a gauge is measured against what that gauge has
// read, so a front is followed until it has passed them all.
#pragma once

#include <string>
#include <vector>

#include "grid/views.hpp"
#include "step/long/cells.hpp"

namespace starstate::long_step {

/// A point whose pressure the run records.
struct Gauge {
  std::string name;
  Vec3 position;
  double lowest = kInfinity;  ///< Of the pressures that it has been seen to have.
  double highest = -kInfinity;
};

/// All but the accessors are collective.
class Pacing {
 public:
  /// The medium must outlive it.
  Pacing(const Medium& medium, std::vector<Gauge> gauges);

  bool is_long() const { return length_ > 0; }
  /// The longest step that the flow allows, given the longest explicit one.
  double longest_step(double explicit_dt);

  /// Before and after an explicit step that a long one might follow.
  void note_pressures() { earlier_ = medium_.state().pressure; }
  void judge_explicit_step(double dt, const ByteField& moving_faces);

  /// Whether a long step may stand. If not, longest_step() is shorter, or is_long() false.
  bool judge_long_step(const FaceMotion& faces, const ByteField& moving_faces);
  void go_explicit() { length_ = 0; }

  void add_persistent(PersistentState& state);

 private:
  void survey();
  double sound_speed() const { return finest_ * kCourant / explicit_dt_; }
  bool runs_to_gauge(const Strip& strip, Pack change_per_time) const;
  double heard_by(const Gauge& gauge) const;

  static constexpr double kCourant = 0.5;  ///< About that of an explicit step.

  const Medium& medium_;
  const Grid& grid_;
  std::vector<Gauge> gauges_;
  double finest_ = kInfinity;  ///< The least width of a cell.
  double length_ = 0;          ///< That the last long step allows the next. Zero for explicit ones.
  RealField earlier_;
  // As survey() has found them:
  double explicit_dt_ = 0;
  double flow_rate_ = 0;
  double pressure_range_ = 0;
  double loudness_ = 0;
};

}  // namespace starstate::long_step
