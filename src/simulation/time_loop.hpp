// Builds the parts of a simulation, and the step that takes them through time together.
#pragma once

#include <memory>
#include <vector>

#include "simulation/initial_state.hpp"
#include "step/step.hpp"

namespace starstate {

class TimeLoop {
 public:
  TimeLoop(const Problem& posed, const Grid& mesh, const Seeding& seeding);

  void inherit(const Inheritance& earlier);
  Fluid fluid();

  const Problem& problem;
  const Grid& grid;

  Clock clock;
  double has_kept_slips = 0;  ///< 1 once a step has; a number, since checkpoints keep it.
  RepairLog repairs;
  Ledger ledger;

  FieldRegistry registry;
  InitialState initial;
  MaterialLaws laws;
  Materials materials;  ///< With their vapour branches.
  FlowState state;
  CarriedFields carried;
  std::unique_ptr<Bodies> bodies;       ///< None if the deck has none.
  std::unique_ptr<SurfaceJumps> jumps;  ///< None without surface tension.
  std::unique_ptr<InterfaceMethod> interface;
  std::unique_ptr<Solids> solids;  ///< None if the deck has none.
  std::vector<int> empty_regions;
  Boundaries boundaries;
  std::vector<std::unique_ptr<Source>> sources;
  Step step;

 private:
  std::unique_ptr<Bodies> make_bodies();
  std::unique_ptr<Solids> make_solids();
  InterfaceContext context();
  std::unique_ptr<InterfaceMethod> make_interface();
};

}  // namespace starstate
