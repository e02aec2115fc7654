// Each file in this folder holds the rules of some top-level keys, and the function that turns
// their conformed nodes into options and checks the physics.
#pragma once

#include <optional>
#include <vector>

#include "deck/rule.hpp"
#include "simulation/problem.hpp"

namespace starstate::deck {

/// The Problem so far. Where an earlier section was mistaken, the accessors throw Abandoned, so
/// that one mistake does not bring on others.
struct Draft {
  const Node& deck;
  Report& report;
  Problem problem{};
  std::optional<int> known_dimension{};
  bool has_mesh = false;
  std::vector<bool> has_material{};

  /// Whether an axis has only its range. The deck is then read again, with plan_cells().
  bool will_be_planned() const;
  int dimension() const;
  const MeshOptions& mesh() const;
  Extent extent() const;
  Vec3 vector(const Node& node) const;
  /// A vector that must not be zero, scaled to unit length.
  Vec3 direction(const Node& node) const;
  /// A vector that must lie within the mesh.
  Vec3 point_in_mesh(const Node& node) const;
  int material_index(const Node& name) const;
  const Material& material(int index) const;
};

/// Reads each entry by itself, so that all their mistakes are found.
void for_each_item(const Node& node, const std::function<void(const Node&)>& read);

/// For a change to the deck. Null if the map lacks the key.
Node* entry_in(Node& map, std::string_view key);

Rule mesh_rule();
void read_mesh(Draft& draft);
/// The overrides that divide those axes, and add any earlier meshes.
std::vector<std::string> plan_cells(const Draft& draft);
Rule earlier_meshes_rule();
void read_earlier_meshes(Draft& draft);

Rule eos_rule();
Eos read_eos(const Node& node, const Draft& draft);
Rule temperature_rule();
Rule melting_rule();
Rule saturation_rule();
Rule porosity_rule();
/// These two take the keys of a material whose equation of state has been read.
void read_temperature(const Node& keys, Material& material, Report& report);
void read_porosity(const Node& keys, Material& material, Report& report);

Rule materials_rule();
void read_materials(Draft& draft);
/// `node` has a density and a pressure.
void require_in_domain(const Node& node, const Material& material, Report& report);

Rule shape_rule(std::string meaning);
Shape read_shape(const Node& node, const Draft& draft);

Rule initial_rule();
void read_initial(Draft& draft);
/// The keys material, density, velocity and pressure, and then `more`.
std::vector<Rule> state_rules(std::vector<Rule> more);
/// One that varies is only checked for its keys: see varying.hpp.
Primitive read_state(const Node& node, const Draft& draft);

/// The keys that may stand in for a density or a pressure.
std::vector<Rule> with_thermal_rules(std::vector<Rule> keys);
void read_usual_states(Draft& draft);
/// Rewrites each region and inflow of the draft's tree in terms of a density, a pressure and a
/// radius, from the material's usual state, an energy, a temperature, a depth or a mass.
void complete_states(Node& tree, const Draft& draft);

Rule bodies_rule();
void read_bodies(Draft& draft);

/// Young's modulus, Poisson's ratio and the sound speed, and the `eos` and shear modulus they mean.
std::vector<Rule> elasticity_rules();
void provide_elasticity(Node& tree, Report& report);

/// The keys of a material that make it a solid.
std::vector<Rule> solid_rules();
bool is_solid(const Node& material);
/// Turns `fracture: true` into the spall and the damage of the material's `fracture_constants`.
void provide_fracture(Node& tree, Report& report);
/// Adds a void to the materials of a deck that has a solid and none.
void provide_void(Node& tree, Report& report);
void read_solids(Draft& draft);
Rule contacts_rule();
void read_contacts(Draft& draft);

Rule detonators_rule();
void read_detonators(Draft& draft);

Rule boundaries_rule();
void read_boundaries(Draft& draft);

Rule gravity_rule();
void read_gravity(Draft& draft);
Rule phase_change_rule();
void read_phase_changes(Draft& draft);
Rule surface_tension_rule();
void read_surface_tension(Draft& draft);

Rule laser_rule();
void read_laser(Draft& draft);

Rule scheme_rule();
/// Adds the integrator that suits a deck which names none.
void provide_integrator(Node& tree, Report& report);
void read_scheme(Draft& draft);
Rule riemann_rule();
void read_riemann(Draft& draft);
Rule time_rule();
void read_time(Draft& draft);

Rule output_rule();
void read_output(Draft& draft);
std::vector<Rule> impact_rules();
void read_impact(Draft& draft);
Rule bubbles_rule();
void read_bubbles(Draft& draft);
Rule checkpoint_rule();
void read_checkpoint(Draft& draft);

}  // namespace starstate::deck
