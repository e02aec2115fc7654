// Chooses the cells of the axes that have only a range, and the meshes that go before them. See
// docs/meshes.md.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "simulation/problem.hpp"

namespace starstate::planning {

struct Request {
  std::array<bool, 3> free{};  ///< The axes to divide.
  double scale = 1;            ///< Of every width.
  std::vector<Vec3> detonators = {};
  bool may_change_mesh = true;
};

/// As overrides of the deck, which then reads as if the meshes had been made by hand.
std::vector<std::string> plan_meshes(const Problem& problem, const Request& request);

}  // namespace starstate::planning
