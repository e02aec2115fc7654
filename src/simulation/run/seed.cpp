#include "simulation/run/seed.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <limits>
#include <memory>

#include "output/snapshot_window.hpp"
#include "output/snapshots.hpp"
#include "simulation/run/seed_mapping.hpp"
#include "starstate/errors.hpp"

namespace starstate {
namespace {

constexpr double kFarAway = std::numeric_limits<float>::max();
constexpr int kUnknownMaterial = -1;

Extent block_with_ghosts(const Grid& grid) {
  Extent box;
  for (int a = 0; a < grid.dimension(); ++a) {
    box.lower[a] = grid.axis(a).face[-kGhosts];
    box.upper[a] = grid.axis(a).face[grid.axis(a).cells + kGhosts];
  }
  return box;
}

// The part of a snapshot that one rank needs.
class SeedSource {
 public:
  SeedSource(const InitialOptions& initial, const Materials& materials, const Grid& grid)
      : SeedSource(SnapshotWindow(initial.snapshot), initial.snapshot_offset, grid) {
    for (const std::string& name : window_.materials()) {
      const auto found = std::ranges::find(materials, name, &Material::name);
      deck_material_.push_back(found == materials.end()
                                   ? kUnknownMaterial
                                   : static_cast<int>(found - materials.begin()));
      const std::string level_set = "level_set_" + name;
      level_sets_.push_back(window_.has(level_set) ? window_.read(level_set)
                                                   : std::vector<double>{});
    }
    window_.close();
    for (const double number : material_) {
      if (number >= 0 && number < static_cast<double>(deck_material_.size())) continue;
      throw std::runtime_error(fmt::format("it has no name for its material {}", number));
    }
  }

  /// The material is kUnknownMaterial if the deck lacks it.
  std::optional<SeedSample> sample(const Vec3& point) const {
    const Vec3 image = mapping_.to_snapshot(point);
    const std::optional<Corners> corners = window_.corners_around(image);
    if (!corners) return std::nullopt;
    const int material = material_at(*corners);
    Primitive state = state_at(*corners, material);
    if (const int axis = mapping_.radial_axis(); axis < window_.dimension()) {
      // Inside the first centre, the radial velocity falls to zero on the axis.
      const std::vector<double>& faces = window_.faces(axis);
      if (faces[0] == 0) state.velocity[axis] *= std::min(1.0, 2 * image[axis] / faces[1]);
    }
    state.velocity = mapping_.to_mesh(state.velocity, point);
    return SeedSample{deck_material_[material], state, std::abs(level_set_at(*corners, material))};
  }

  const std::string& name_at(const Vec3& point) const {
    return window_.materials()[material_at(*window_.corners_around(mapping_.to_snapshot(point)))];
  }

 private:
  SeedSource(SnapshotWindow window, const Vec3& offset, const Grid& grid)
      : window_(std::move(window)),
        mapping_({window_.geometry(), window_.dimension()},
                 {geometry_name(grid.geometry()), grid.dimension()}, offset) {
    const Extent needed = mapping_.to_snapshot(block_with_ghosts(grid));
    window_.narrow_to(needed.lower, needed.upper);
    material_ = window_.read("material");
    density_ = window_.read("density");
    pressure_ = window_.read("pressure");
    velocity_ = window_.read("velocity", 3);
  }

  int material_of(const Corner& corner) const { return static_cast<int>(material_[corner.place]); }

  double level_set_at(const Corners& corners, int material) const {
    if (level_sets_[material].empty()) return -kFarAway;
    double sum = 0;
    for (const Corner& corner : corners) sum += corner.weight * level_sets_[material][corner.place];
    return sum;
  }

  // Of the materials around a point, the one that it lies deepest in.
  int material_at(const Corners& corners) const {
    int deepest = material_of(corners.front());
    for (const Corner& corner : corners) {
      const int other = material_of(corner);
      if (other == deepest || corner.weight == 0) continue;
      if (level_set_at(corners, other) < level_set_at(corners, deepest)) deepest = other;
    }
    return deepest;
  }

  Primitive state_at(const Corners& corners, int material) const {
    double total = 0;
    for (const Corner& corner : corners)
      total += material_of(corner) == material ? corner.weight : 0;
    Primitive state;
    for (const Corner& corner : corners) {
      if (material_of(corner) != material) continue;
      const double share = corner.weight / total;
      state.density += share * density_[corner.place];
      state.pressure += share * pressure_[corner.place];
      for (int a = 0; a < 3; ++a) state.velocity[a] += share * velocity_[3 * corner.place + a];
    }
    return state;
  }

  SnapshotWindow window_;
  SeedMapping mapping_;
  std::vector<double> material_;
  std::vector<double> density_;
  std::vector<double> pressure_;
  std::vector<double> velocity_;
  std::vector<int> deck_material_;
  std::vector<std::vector<double>> level_sets_;
};

bool is_possible(const Primitive& state, const Eos& eos) {
  return state.density > 0 && state.density < max_density(eos) && std::isfinite(state.pressure) &&
         state.pressure >= lowest_pressure(eos) && std::isfinite(norm(state.velocity));
}

// Whether the snapshot reaches any of this rank's cells.
bool check_cells(const SeedSource& source, const InitialOptions& initial,
                 const Materials& materials, const Grid& grid) {
  bool reached = false;
  grid.for_each(grid.owned(), [&](const Cell& cell, Index /*index*/) {
    const Vec3 point = grid.center(cell);
    const auto refuse = [&](const std::string& fault) {
      throw std::runtime_error(
          fmt::format("at ({:.6g}) {}",
                      fmt::join(point.begin(), point.begin() + grid.dimension(), ", "), fault));
    };
    const std::optional<SeedSample> sample = source.sample(point);
    if (!sample) {
      if (initial.has_background_state) return;
      refuse("the mesh lies beyond it; give the first region a material and a state as well");
    } else if (sample->material == kUnknownMaterial) {
      refuse(fmt::format("it holds '{}', which is not among the deck's materials",
                         source.name_at(point)));
    } else if (!is_possible(sample->state, materials[sample->material].eos)) {
      refuse(fmt::format("its density {:.6g} and pressure {:.6g} are no state of the deck's '{}'",
                         sample->state.density, sample->state.pressure, source.name_at(point)));
    }
    reached = true;
  });
  return reached;
}

std::string refusal_lead(const InitialOptions& initial) {
  return fmt::format("cannot start from the snapshot {}: ", initial.snapshot.string());
}

}  // namespace

void check_seed(const InitialOptions& initial, const MeshOptions& mesh) {
  if (initial.snapshot.empty()) return;
  try {
    const SnapshotWindow window(initial.snapshot);
    [[maybe_unused]] const SeedMapping fitting(
        {window.geometry(), window.dimension()},
        {geometry_name(mesh.geometry), static_cast<int>(mesh.axes.size())},
        initial.snapshot_offset);
  } catch (const std::runtime_error& error) {
    throw InputError(refusal_lead(initial) + error.what());
  }
}

Seed load_seed(const InitialOptions& initial, const Materials& materials, const Grid& grid) {
  if (initial.snapshot.empty()) return {};
  const std::string lead = refusal_lead(initial);
  std::shared_ptr<const SeedSource> source;
  bool reached = false;
  grid.ranks().together([&] {
    try {
      source = std::make_shared<const SeedSource>(initial, materials, grid);
      reached = check_cells(*source, initial, materials, grid);
    } catch (const std::runtime_error& error) {
      throw InputError(lead + error.what());
    }
  });
  if (!grid.ranks().any(reached)) throw InputError(lead + "it reaches no cell of the mesh");
  return [source](const Vec3& point) {
    const std::optional<SeedSample> sample = source->sample(point);
    // Only a ghost beyond the domain can lie in a material that the deck lacks.
    return sample && sample->material == kUnknownMaterial ? std::nullopt : sample;
  };
}

}  // namespace starstate
