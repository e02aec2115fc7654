// Heats the fluid with a laser, and keeps the account of its energy. See docs/laser.md.
#pragma once

#include "flow/options.hpp"
#include "sources/laser/radiation.hpp"
#include "sources/options.hpp"
#include "sources/source.hpp"

namespace starstate {

class Laser final : public Source {
 public:
  /// Collective. Throws InputError if the beam does not suit the mesh, or misses it.
  Laser(const LaserOptions& options, const BoundaryOptions& boundaries, const Fluid& fluid);

  void apply(const SourceStep& step) override;
  double quiet_span(double time) const override;
  void refresh(double time) override;
  void add_fields(std::vector<FieldView>& fields) const override;
  void add_history(std::vector<NamedNumber>& numbers) const override;
  void add_persistent(PersistentState& state) override;

 private:
  /// Solves for the radiation again if any lit cell's coefficient has changed.
  void update_radiation();
  /// Returns whether any changed.
  bool update_absorption(const CellRun& run);
  /// Likewise, for the mixed cells in the beam.
  bool update_mixed_absorption();
  /// Per length of the whole cell.
  double absorption_of(const Piece& piece) const;
  bool is_blocked(Index cell) const;
  bool update_shadows();
  void deposit(double energy);
  void deposit_among_bodies(double energy);
  void heat_pieces(CellRecord& record, double heat) const;

  LaserOptions options_;
  Fluid fluid_;
  Radiation radiation_;
  RealField absorption_;
  ByteField is_lit_;  ///< Empty unless cells may be mixed.
  double power_ = 0;
  double emitted_ = 0;
  double absorbed_ = 0;
  double escaped_ = 0;

  // Only with bodies:
  RealField shadowed_;  ///< The absorption, with the bodies'.
  RealField heating_;   ///< Per volume and unit power.
  double blocked_share_ = 0;
  double blocked_ = 0;
};

}  // namespace starstate
