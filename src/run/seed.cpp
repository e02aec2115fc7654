#include "run/seed.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <limits>
#include <memory>

#include "output/snapshot_window.hpp"
#include "output/snapshots.hpp"
#include "run/seed_integral.hpp"
#include "starstate/errors.hpp"

namespace starstate {
namespace {

constexpr double kFarAway = std::numeric_limits<float>::max();

// Interpolates within the material that a point lies in.
class SeedSource {
 public:
  explicit SeedSource(std::shared_ptr<const SeedCells> cells) : cells_(std::move(cells)) {}

  /// The material is kUnknownMaterial if the deck lacks it.
  std::optional<SeedSample> sample(const Vec3& point) const {
    const Vec3 image = cells_->mapping.to_snapshot(point);
    const std::optional<Corners> corners = cells_->window.corners_around(image);
    if (!corners) return std::nullopt;
    const int material = material_at(*corners);
    Primitive state = state_at(*corners, material);
    if (const int axis = cells_->mapping.radial_axis(); axis < cells_->window.dimension()) {
      // Inside the first centre, the radial velocity falls to zero on the axis.
      const std::vector<double>& faces = cells_->window.faces(axis);
      if (faces[0] == 0) state.velocity[axis] *= std::min(1.0, 2 * image[axis] / faces[1]);
    }
    state.velocity = cells_->mapping.to_mesh(state.velocity, point);
    return SeedSample{cells_->deck_material[material], state,
                      std::abs(level_set_at(*corners, material))};
  }

  const std::string& name_at(const Vec3& point) const {
    return cells_->window.materials()[material_at(
        *cells_->window.corners_around(cells_->mapping.to_snapshot(point)))];
  }

 private:
  int material_of(const Corner& corner) const { return cells_->material_at(corner.place); }

  double level_set_at(const Corners& corners, int material) const {
    if (cells_->level_sets[material].empty()) return -kFarAway;
    double sum = 0;
    for (const Corner& corner : corners)
      sum += corner.weight * cells_->level_sets[material][corner.place];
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
      state.density += share * cells_->own_density(corner.place);
      state.pressure += share * cells_->pressure[corner.place];
      for (int a = 0; a < 3; ++a)
        state.velocity[a] += share * cells_->velocity[3 * corner.place + a];
    }
    return state;
  }

  std::shared_ptr<const SeedCells> cells_;
};

bool is_possible(const Primitive& state, const Material& material) {
  if (material.is_void) return state.density == 0;
  const Eos& eos = material.eos;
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
    } else if (!is_possible(sample->state, materials[sample->material])) {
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

Seeding load_seeding(const InitialOptions& initial, const Materials& materials, const Grid& grid) {
  if (initial.snapshot.empty()) return {};
  const std::string lead = refusal_lead(initial);
  std::shared_ptr<const SeedCells> cells;
  bool reached = false;
  grid.ranks().together([&] {
    try {
      cells = std::make_shared<const SeedCells>(initial, materials, grid);
      reached = check_cells(SeedSource(cells), initial, materials, grid);
    } catch (const std::runtime_error& error) {
      throw InputError(lead + error.what());
    }
  });
  if (!grid.ranks().any(reached)) throw InputError(lead + "it reaches no cell of the mesh");
  const auto at_point = [source = SeedSource(cells)](const Vec3& point) {
    const std::optional<SeedSample> sample = source.sample(point);
    // Only a ghost beyond the domain can lie in a material that the deck lacks.
    return sample && sample->material == kUnknownMaterial ? std::nullopt : sample;
  };
  return {at_point, integral_of(cells, grid)};
}

}  // namespace starstate
