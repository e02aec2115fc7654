// Chooses between explicit steps and long ones, and the length of a long one.
//
// Substeps smear a front and slowly damp a wave, so steps are long only while the flow is quiet. In
// sound, dp/dt = rho c^2 |grad u|, while in slow flow it is smaller by the square of the Mach
// number. So the flow is quiet if dp/dt is everywhere a small part of the largest rho c^2 |grad u|,
// and if one explicit step changes no pressure by more than a small part of the range of rho c u.
//
// A front that runs towards a gauge is measured against what that gauge has read. So it is followed
// by explicit steps until it has passed them all.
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
  /// The medium must outlive it. `caution`, at most 1, shortens the steps as a low Courant number
  /// does explicit ones.
  Pacing(const Medium& medium, std::vector<Gauge> gauges, double caution);

  bool is_long() const { return length_ > 0; }
  /// The longest step that the flow allows at this time. `explicit_dt` has kUsualCourant.
  double longest_step(double time, double explicit_dt);

  /// Before each explicit step. It is forced if a source or a body allows no other.
  void count_explicit_step(bool is_forced);
  /// Whether to see if a long one might follow it. The longer that has failed, the rarer this is.
  bool is_trial_due() const;
  /// For such a trial: after longest_step(), and after the explicit step.
  void note_pressures() { earlier_ = medium_.state().pressure; }
  void judge_explicit_step(double dt, const ByteField& moving_faces);

  /// Whether a long step may stand. If not, longest_step() is shorter, or is_long() false.
  bool judge_long_step(const FaceMotion& faces, const RealField& surplus,
                       const ByteField& moving_faces);

  void add_persistent(PersistentState& state);

 private:
  void survey();
  void read_gauges();
  bool runs_to_gauge(const Strip& strip, Pack rate) const;

  const Medium& medium_;
  const Grid& grid_;
  std::vector<Gauge> gauges_;
  double caution_;
  double finest_ = kInfinity;  ///< The least width of a cell.
  double length_ = 0;          ///< That the last long step allows the next. Zero for explicit ones.
  double streak_ = 0;          ///< The long steps since the last explicit one.
  double waited_ = 0;          ///< The explicit steps since the last streak that lasted.
  double explicit_dt_ = 0;
  RealField earlier_;
  // As survey() has found them:
  double flow_rate_ = 0;       ///< The largest sum over the axes of |u| / h.
  double pressure_range_ = 0;  ///< No less than rounding.
  double quiet_rate_ = 0;      ///< The largest dp/dt that is quiet.
};

}  // namespace starstate::long_step
