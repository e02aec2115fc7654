#include "deck/deck.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "deck/coverage.hpp"
#include "deck/estimate.hpp"
#include "deck/hydrostatics.hpp"
#include "deck/idle_axes.hpp"
#include "deck/json.hpp"
#include "deck/library/library.hpp"
#include "deck/library/unit_system.hpp"
#include "deck/overrides.hpp"
#include "deck/planning/coarse_charges.hpp"
#include "deck/sections/sections.hpp"
#include "deck/yaml.hpp"
#include "text/text.hpp"

namespace starstate {
namespace deck {
namespace {

const Rule& deck_rule() {
  static const Rule kDeck =
      record("", "A problem for Starstate, in any consistent units",
             {units_rule(), libraries_rule(), mesh_rule(), earlier_meshes_rule(), materials_rule(),
              initial_rule(), bodies_rule(), contacts_rule(), detonators_rule(), boundaries_rule(),
              gravity_rule(), phase_change_rule(), surface_tension_rule(), laser_rule(),
              scheme_rule(), riemann_rule(), time_rule(), output_rule(), checkpoint_rule()})
          .prepared_by(expand_library);
  return kDeck;
}

// Each may use what those before it have read.
void read_sections(Node& tree, Draft& draft) {
  const auto read_each = [&](std::initializer_list<void (*)(Draft&)> readers) {
    for (void (*read)(Draft&) : readers) Report::attempt([&] { read(draft); });
  };
  read_each({read_mesh, read_earlier_meshes, read_materials, read_usual_states, read_gravity,
             read_phase_changes});
  Report::attempt([&] { complete_states(tree, draft); });
  read_each({read_initial, read_boundaries, read_laser, read_scheme, read_riemann, read_time,
             read_output, read_checkpoint, read_bodies, read_solids, read_contacts,
             read_surface_tension});
}

Node parse_tree(const std::string& bytes, Report& report) {
  Node tree = parse_yaml(decode(bytes, report.file().string()), 0, report);
  if (tree.kind == Node::Kind::kNull) report.mistake(tree, "the deck is empty");
  if (tree.kind == Node::Kind::kNull || tree.kind == Node::Kind::kRefused)
    report.throw_if_mistaken();
  return tree;
}

// Whether the regions' true fractions leave it a part of the mesh, as the conservative method does.
bool has_volume(int region, Dissection& dissection, const Draft& draft) {
  const std::optional<Shape>& shape = draft.problem.initial.regions[region].shape;
  const Extent bounds = shape ? bounds_of(*shape) : kEverywhere;
  Extent box = draft.extent();
  for (int a = 0; a < draft.dimension(); ++a) {
    box.lower[a] = std::max(box.lower[a], bounds.lower[a]);
    box.upper[a] = std::min(box.upper[a], bounds.upper[a]);
    if (box.lower[a] >= box.upper[a]) return false;
  }
  return std::ranges::count(dissection.of(box), region, &Portion::solid) > 0;
}

void warn_of_empty_regions(const Draft& draft) {
  const std::vector<Region>& regions = draft.problem.initial.regions;
  const std::vector<Coverage> coverage = find_coverage(draft.mesh(), regions);
  const bool has_fractions = draft.problem.scheme.interface == InterfaceScheme::kConservative;
  Dissection dissection(index_of(regions, domain_of(draft.mesh(), {})).solids(),
                        {draft.dimension()});
  for (int n = 0; n < std::ssize(coverage); ++n) {
    if (coverage[n] != Coverage::kNoCell && coverage[n] != Coverage::kPaintedOver) continue;
    const Node& region = draft.deck["initial"].items()[n];
    if (has_fractions && has_volume(n, dissection, draft)) {
      draft.report.warn(region,
                        "the region is thinner than a cell; its mass is kept, but it shares its "
                        "cells with what is around it, so refine the mesh to follow its motion");
    } else if (coverage[n] == Coverage::kNoCell) {
      draft.report.warn(region,
                        "the region covers no cell: it is outside the mesh or thinner than a cell");
    } else {
      draft.report.warn(region, "the region covers no cell: later regions paint over all of it");
    }
  }
}

void warn_of_odd_times(const Draft& draft) {
  const TimeOptions& time = draft.problem.time;
  const std::optional<double> stable = stable_step(draft.problem);
  if (time.step && stable && *time.step > *stable) {
    draft.report.warn(
        draft.deck["time"]["step"],
        fmt::format("the Courant number may reach {:.3g}; above 1 the run is unstable",
                    *time.step / *stable));
  }
  constexpr double kManySnapshots = 1e4;
  const std::optional<double> interval = draft.problem.output.interval;
  if (interval && !time.max_steps && time.end / *interval > kManySnapshots) {
    draft.report.warn(draft.deck["output"]["interval"],
                      fmt::format("the run will write {:.3g} snapshots", time.end / *interval));
  }
}

void warn_of_long_lines(const Draft& draft) {
  double points = 0;
  for (const Line& line : draft.problem.output.lines) points += line.points;
  if (points <= kMaxLinePoints) return;
  draft.report.warn(draft.deck["output"]["lines"],
                    fmt::format("{:.3g} points will be written as text with every snapshot, which "
                                "is slow; a line needs no more points than it crosses cells",
                                points));
}

}  // namespace
}  // namespace deck

Deck parse_deck(const std::string& bytes, const std::filesystem::path& file,
                const std::vector<std::string>& overrides) {
  deck::Report report(file, overrides);
  const deck::Rule& rule = deck::deck_rule();
  deck::Node tree = deck::parse_tree(bytes, report);
  for (int n = 0; n < std::ssize(overrides) && tree.kind == deck::Node::Kind::kMap; ++n) {
    deck::Report::attempt([&] { deck::apply_override(tree, rule, overrides[n], n + 1, report); });
  }
  deck::conform(tree, rule, report);
  deck::Report::attempt([&] { deck::provide_elasticity(tree, report); });
  deck::Report::attempt([&] { deck::provide_fracture(tree, report); });
  deck::Report::attempt([&] { deck::provide_void(tree, report); });
  deck::Report::attempt([&] { deck::provide_integrator(tree, report); });
  deck::Draft draft{tree, report};
  deck::read_sections(tree, draft);
  report.throw_if_mistaken();
  if (draft.will_be_planned()) {
    std::vector<std::string> planned = overrides;
    deck::Report::attempt(
        [&] { std::ranges::move(deck::plan_cells(draft), std::back_inserter(planned)); });
    report.throw_if_mistaken();
    return parse_deck(bytes, file, planned);
  }
  // These rely on every region.
  deck::Report::attempt([&] { deck::read_detonators(draft); });
  deck::Report::attempt([&] { deck::read_bubbles(draft); });
  deck::Report::attempt([&] { deck::read_impact(draft); });
  deck::check_hydrostatic_states(draft);
  report.throw_if_mistaken();
  deck::mark_idle_axes(draft.problem);
  // Otherwise the regions are painted on the first mesh, and the run warns.
  if (draft.problem.earlier_meshes.empty()) deck::warn_of_empty_regions(draft);
  deck::warn_of_coarse_charges(draft);
  deck::warn_of_odd_times(draft);
  deck::warn_of_long_lines(draft);
  draft.problem.resolved_deck = deck::to_json(tree);
  return {std::move(draft.problem), report.warnings()};
}

Deck read_deck(const std::filesystem::path& file, const std::vector<std::string>& overrides) {
  return parse_deck(read_bytes(file, deck::kMaxDeckMebibytes), file, overrides);
}

Deck read_deck(const std::filesystem::path& file, const std::vector<std::string>& overrides,
               const Communicator& ranks) {
  // One rank reads, so that the deck may be a pipe, or change on disk meanwhile.
  std::string bytes;
  ranks.together([&] {
    if (ranks.is_root()) bytes = read_bytes(file, deck::kMaxDeckMebibytes);
  });
  ranks.broadcast(bytes);
  Deck result;
  ranks.together([&] { result = parse_deck(bytes, file, overrides); });
  deck::require_memory(result.problem, result.problem.mesh, ranks);
  for (const EarlierMesh& earlier : result.problem.earlier_meshes)
    deck::require_memory(result.problem, earlier.mesh, ranks);
  return result;
}

Materials read_materials(const std::filesystem::path& file) {
  deck::Report report(file, {});
  deck::Node tree = deck::parse_tree(read_bytes(file, deck::kMaxDeckMebibytes), report);
  for (const deck::Rule& section : deck::deck_rule().parts) {
    if (std::ranges::count(deck::library_rule().parts, section.key, &deck::Rule::key) > 0) continue;
    std::erase_if(tree.children,
                  [&](const deck::Node& entry) { return fold(entry.key) == fold(section.key); });
  }
  deck::conform(tree, deck::library_rule(), report);
  deck::Report::attempt([&] { deck::provide_elasticity(tree, report); });
  deck::Draft draft{tree, report};
  deck::Report::attempt([&] {
    deck::read_materials(draft);
    for (const deck::Node& material : tree["materials"].items()) {
      if (material.has("porosity"))
        report.mistake(material["porosity"], "the exact solver knows no porosity");
    }
  });
  report.throw_if_mistaken();
  return draft.problem.materials;
}

std::string deck_schema() { return deck::to_schema(deck::deck_rule()); }

}  // namespace starstate
