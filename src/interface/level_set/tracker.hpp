// The paper's interface method: level sets that move with the star velocity, FIVER fluxes at the
// faces that they cross, and cells that change material as they pass. docs/level_set.md has
// the rules.
#pragma once

#include <vector>

#include "interface/level_set/advection.hpp"
#include "interface/level_set/band.hpp"
#include "interface/level_set/fiver.hpp"
#include "interface/level_set/fringe.hpp"
#include "interface/level_set/reinitialisation.hpp"
#include "interface/level_set/takeover.hpp"
#include "interface/method.hpp"

namespace starstate {

class Tracker final : public InterfaceMethod {
 public:
  explicit Tracker(const InterfaceContext& context);

  std::vector<int> paint(const InitialState& initial) override;
  std::optional<TypicalState> content_on_side(const DomainSide& /*side*/,
                                              const Cell& /*cell*/) const override {
    return std::nullopt;
  }
  void resume() override;

  /// The star states count towards the step, so this computes the first stage's fluxes.
  double find_courant_rate() override;
  double solve_faces(const Stage& stage, double elapsed) override;
  void compute_fluxes(const FlowState& input, double elapsed);
  MaterialMap map() override { return {level_set_.material, runs_, fiver_.special_faces()}; }
  /// Adds the stage's interface velocity to the step's.
  void finish_stage(const Stage& stage) override;
  /// Changes the material and the state of the cells that the interface passes.
  void move(double dt, const Boundaries& boundaries) override;
  /// Gives each cell to its new material, with an interface on its faces.
  void admit(const std::vector<CellChange>& converted) override;
  void rebuild_lists() override;

  Occupancy occupancy() override {
    return {level_set_.material, level_set_.material, level_set_.distance};
  }
  /// With the cut cells divided.
  std::vector<MaterialTotals> totals() const override;
  double signed_distance(int material, Index cell) const override {
    return level_set_.signed_distance(material, cell);
  }
  void add_persistent(PersistentState& state) override;
  void add_work(WorkTally& tally) const override;
  InterfaceEffort effort() const override {
    return {fiver_.riemann_statistics(), takeover_.removed()};
  }
  double riemann_seconds() const override { return fiver_.riemann_seconds(); }

  const LevelSet& level_set() const { return level_set_; }

 private:
  void rebuild_band();
  void begin_step();
  void carry_fields(double dt, const Boundaries& boundaries);

  InterfaceContext context_;
  LevelSet level_set_;
  MaterialRuns runs_;
  Band band_;
  Fiver fiver_;
  Advection advection_;
  Reinitialisation reinitialisation_;
  Takeover takeover_;
  std::vector<Fringe> fringes_;      ///< One for each carried field.
  std::vector<Vec3> mean_velocity_;  ///< Of each crossing.
};

}  // namespace starstate
