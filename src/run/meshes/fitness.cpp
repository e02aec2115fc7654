#include "run/meshes/fitness.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "output/snapshots.hpp"
#include "run/meshes/leg.hpp"
#include "run/meshes/thresholds.hpp"
#include "starstate/errors.hpp"

namespace starstate {
namespace {

constexpr const char* kAdvice = "; check its 'center', or shorten its radius";

void require(bool holds, std::size_t number, const std::string& fault) {
  if (!holds) throw InputError(fmt::format("earlier_meshes[{}]: {}", number, fault));
}

std::string kind_of(const MeshOptions& mesh) {
  return fmt::format("{}D {}", mesh.axes.size(), geometry_name(mesh.geometry));
}

bool may_follow(const MeshOptions& mesh, const MeshOptions& next) {
  if (mesh.axes.size() == next.axes.size()) return mesh.geometry == next.geometry;
  return mesh.axes.size() < next.axes.size() && mesh.geometry != Geometry::kCartesian &&
         (next.axes.size() == 3 || next.geometry == Geometry::kAxisymmetric);
}

void check_nesting(const Problem& deck, std::size_t n) {
  const Embedding own(deck, n);
  const Embedding next(deck, n + 1);
  const int dimension = static_cast<int>(deck.mesh.axes.size());
  require(!own.is_folded() || own.mesh().axes.back().range[0] == 0, n,
          "its radius must start at 0");
  for (int a = 0; a < dimension; ++a) {
    const bool is_on_axis =
        a >= next.first_folded_axis() || radial_power(deck.mesh.geometry, a) > 0;
    require(!is_on_axis || own.center()[a] == next.center()[a], n,
            "its center must lie on the axis, or at the centre, of the next mesh");
    const std::array span{own.reach().lower[a], own.reach().upper[a]};
    const std::array room{next.reach().lower[a], next.reach().upper[a]};
    require(span[0] >= room[0] && span[1] <= room[1], n,
            fmt::format("it spans {} = [{}], which the next mesh's [{}] must hold", "xyz"[a],
                        fmt::join(span, ", "), fmt::join(room, ", ")));
    require(!deck.boundaries.periodic().at(a) || a >= own.first_folded_axis() || span == room, n,
            fmt::format("it must span the whole of the periodic axis {}", "xyz"[a]));
  }
}

bool has_inflow(const Problem& deck, bool only_varying) {
  return std::ranges::any_of(deck.boundaries.sides, [&](const auto& pair) {
    return std::ranges::any_of(pair, [&](const BoundarySide& side) {
      return side.type == BoundaryType::kInflow && (side.varying || !only_varying);
    });
  });
}

// These can begin to act at any time, and anywhere.
void check_part_of_domain(const Problem& deck, const Embedding& own, std::size_t n) {
  const std::string need = " needs every mesh to have the geometry and the ends of 'mesh'";
  require(!deck.sources.laser, n, "a laser" + need);
  require(std::ranges::all_of(deck.bodies, &BodyOptions::is_fixed), n, "a moving body" + need);
  require(!has_inflow(deck, !own.is_folded()), n, "this inflow" + need);
  for (const Probe& tracer : deck.output.tracers)
    require(own.covers(tracer.position), n, "the tracer " + tracer.name + " starts beyond it");
  for (const Detonator& detonator : deck.sources.detonation.detonators) {
    require(own.covers(detonator.point), n, "a detonator lies beyond it");
    require(!own.is_folded() || own.point_on_mesh(detonator.point)[own.first_folded_axis()] == 0, n,
            "a detonator lies off its centre or its axis");
  }
  if (!own.is_folded()) return;
  require(deck.solids.empty(), n, "a solid needs every mesh to have the geometry of 'mesh'");
  require(deck.initial.snapshot.empty(), n,
          "a start from a snapshot needs every mesh to have the geometry of 'mesh'");
}

std::string place(const Vec3& point, const Problem& deck) {
  return fmt::format("({:.6g})",
                     fmt::join(point.begin(), point.begin() + deck.mesh.axes.size(), ", "));
}

bool are_alike(const Primitive& state, const Primitive& other, double weight) {
  const auto is_near = [](double change, double scale) { return change <= kStirred * scale; };
  return is_near(std::abs(state.density - other.density), state.density) &&
         is_near(norm(state.velocity - other.velocity), norm(state.velocity)) &&
         is_near(std::abs(state.pressure - other.pressure) - state.density * weight,
                 std::abs(state.pressure));
}

InitialState initial_state_of(const Leg& leg) {
  return {leg.problem().initial, {}, leg.grid, leg.problem().sources.gravity};
}

}  // namespace

void check_earlier_meshes(const Problem& deck) {
  for (std::size_t n = deck.earlier_meshes.size(); n-- > 0;) {
    const EarlierMesh& earlier = deck.earlier_meshes[n];
    const MeshOptions next = Embedding(deck, n + 1).mesh();
    require(deck.scheme.interface == InterfaceScheme::kConservative, n,
            "a change of mesh needs 'scheme.interface: conservative'");
    require(may_follow(earlier.mesh, next), n,
            fmt::format("it is {} and the next mesh is {}; the geometry must stay, or go from "
                        "spherical to axisymmetric to 3D",
                        kind_of(earlier.mesh), kind_of(next)));
    require(earlier.until != EarlierMesh::Until::kBubble || !deck.output.bubbles.empty(), n,
            "it waits for a bubble, but the deck has none; name its material in output.bubbles");
    check_nesting(deck, n);
    if (const Embedding own(deck, n); !own.is_whole()) check_part_of_domain(deck, own, n);
  }
}

void check_symmetry(const Leg& leg, const Leg& next) {
  const Embedding& own = leg.embedding();
  const InitialState folded = initial_state_of(leg);
  const InitialState whole = initial_state_of(next);
  const FieldView material = next.field("material");
  const double gravity = norm(next.problem().sources.gravity - leg.problem().sources.gravity);
  const auto compare = [&](const Cell& cell, Index index) {
    const Vec3 center = next.grid.center(cell);
    const Vec3 point = next.embedding().point_in_deck(center);
    if (!own.covers(point)) return;
    const Vec3 image = own.point_on_mesh(point);
    const auto refuse_unless = [&](bool holds, const char* fault) {
      if (!holds) require(false, leg.number(), fault + place(point, leg.deck()) + kAdvice);
    };
    refuse_unless(material.value(index, 0) < static_cast<double>(next.problem().materials.size()),
                  "it has no bodies, but reaches one at ");
    const double slack = kStirred * norm(extent_of(next.grid, cell).widths());
    const auto is_on = [&](const Solid& solid) { return std::abs(solid.distance(center)) < slack; };
    if (std::ranges::any_of(whole.solids(), is_on)) return;
    const SeedSample expected = whole.sample(center);
    SeedSample found = folded.sample(image);
    found.state.velocity =
        next.embedding().vector_on_mesh(own.vector_in_deck(found.state.velocity, point));
    refuse_unless(
        found.material == expected.material &&
            are_alike(found.state, expected.state, gravity * image[own.first_folded_axis()]),
        "the initial state lacks its symmetry at ");
  };
  next.grid.ranks().together([&] { next.grid.for_each(next.grid.owned(), compare); });
}

// A charge may be smaller than the next mesh's cells, and so escape the comparison of their
// centres.
void check_masses(const Leg& leg, std::span<const MaterialTotals> painted,
                  std::span<const MaterialTotals> handed) {
  for (std::size_t m = 0; m < painted.size(); ++m) {
    require(std::abs(handed[m].mass - painted[m].mass) <= kMassMismatch * painted[m].mass,
            leg.number(),
            fmt::format("the initial state lacks its symmetry: there would be {:.4g} of {} in "
                        "place of {:.4g}{}",
                        handed[m].mass, leg.deck().materials[m].name, painted[m].mass, kAdvice));
  }
}

void check_stillness(const Leg& leg, Leg& next) {
  const Grid& grid = next.grid;
  const RealField before = next.simulation.state().density;
  next.simulation.step(next.simulation.time() + TimeOptions::kNoEnd);
  const auto in_deck = [&](const Cell& cell) {
    return next.embedding().point_in_deck(grid.center(cell));
  };
  const char* advice = std::ranges::any_of(leg.deck().materials, &Material::is_void)
                           ? "; what lies against a void is still only with 'pressure: 0'"
                           : "";
  const auto inspect = [&](const Cell& cell, Index index) {
    if (!is_stirred(next.simulation.state().density[index], before[index])) return;
    bool is_near_mesh = false;  // A step on coarser cells carries a wave over several of them.
    grid.for_each(grid.around(cell, kGhosts), [&](const Cell& near, Index /*index*/) {
      is_near_mesh = is_near_mesh || leg.embedding().covers(in_deck(near));
    });
    if (is_near_mesh) return;
    require(false, leg.number(),
            "it must hold all that moves, but the flow starts to change at " +
                place(in_deck(cell), leg.deck()) + advice);
  };
  grid.ranks().together([&] { grid.for_each(grid.owned(), inspect); });
}

}  // namespace starstate
