// The meshes that each kind of event needs, from its first moments to its end.
#pragma once

#include <optional>
#include <vector>

#include "deck/planning/plan.hpp"
#include "deck/planning/scene.hpp"
#include "deck/planning/sketch.hpp"

namespace starstate::planning {

struct Stage {
  Sketch sketch;
  EarlierMesh::Until until = EarlierMesh::Until::kTime;
  double time = 0;
};

struct Stages {
  std::optional<EarlierMesh> sphere;  ///< Goes first.
  std::vector<Stage> stages;          ///< The last is the deck's own mesh.
};

/// `blank` has the wishes that hold throughout.
Stages stages_of_blasts(const Scene& scene, const Request& request, const Sketch& blank);
Stages stages_of_impacts(const Scene& scene, const Request& request, const Sketch& blank);
Stages stages_of_beam(const Scene& scene, const Request& request, const Sketch& blank);

/// A count of cells that is given for 2D, on this mesh.
double cells_for(const Scene& scene, double in_2d);

}  // namespace starstate::planning
