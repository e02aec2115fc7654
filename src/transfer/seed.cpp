#include "transfer/seed.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <memory>
#include <utility>

#include "output/snapshots.hpp"
#include "starstate/errors.hpp"
#include "transfer/interpolation.hpp"
#include "transfer/snapshot_donor.hpp"

namespace starstate::transfer {
namespace {

[[noreturn]] void refuse(const InitialOptions& initial, const std::string& cause) {
  throw InputError(
      fmt::format("cannot start from the snapshot {}: {}", initial.snapshot.string(), cause));
}

// Says what the file was for, if the work fails.
template <class Work>
void with_snapshot(const InitialOptions& initial, const Work& work) {
  try {
    work(SnapshotReader(initial.snapshot));
  } catch (const std::runtime_error& error) {
    refuse(initial, error.what());
  }
}

bool is_possible(const Primitive& state, const Material& material) {
  if (material.is_void) return state.density == 0;
  const Eos& eos = material.eos;
  return state.density > 0 && state.density < max_density(eos) && std::isfinite(state.pressure) &&
         state.pressure >= lowest_pressure(eos) && std::isfinite(norm(state.velocity));
}

// Whether the snapshot reaches any of this rank's cells.
bool check_cells(const Transfer& transfer) {
  const Target& target = transfer.target();
  const Grid& grid = target.grid;
  bool reached = false;
  grid.for_each(grid.owned(), [&](const Cell& cell, Index /*index*/) {
    const Vec3 point = grid.center(cell);
    const auto fail = [&](const std::string& fault) {
      throw std::runtime_error(
          fmt::format("at ({:.6g}) {}",
                      fmt::join(point.begin(), point.begin() + grid.dimension(), ", "), fault));
    };
    const std::optional<SeedSample> sample = interpolate(transfer, point);
    if (!sample) {
      if (target.initial.has_background_state) return;
      fail("the mesh lies beyond it; give the first region a material and a state as well");
    } else if (sample->material == kUnknownMaterial) {
      fail(fmt::format("it holds '{}', which is not among the deck's materials",
                       material_name_at(transfer.donor(), point)));
    } else if (!is_possible(sample->state, target.materials[sample->material])) {
      fail(fmt::format("its density {:.6g} and pressure {:.6g} are no state of the deck's '{}'",
                       sample->state.density, sample->state.pressure,
                       material_name_at(transfer.donor(), point)));
    }
    reached = true;
  });
  return reached;
}

std::vector<MaterialScales> scales_in(const SnapshotReader& file, const Donor& donor) {
  std::vector<MaterialScales> scales;
  const std::vector<TypicalScales> given = file.scales();
  for (std::size_t m = 0; m < given.size(); ++m) {
    const auto [density, sound_speed_squared] = given[m];
    if (donor.deck_material[m] != kUnknownMaterial && density > 0 && sound_speed_squared > 0)
      scales.push_back({donor.deck_material[m], {density, sound_speed_squared}});
  }
  return scales;
}

}  // namespace

void check_seed(const InitialOptions& initial, const MeshOptions& mesh) {
  if (initial.snapshot.empty()) return;
  with_snapshot(initial, [&](const SnapshotReader& file) {
    [[maybe_unused]] const Mapping fitting(
        {file.geometry(), file.dimension()},
        {geometry_name(mesh.geometry), static_cast<int>(mesh.axes.size())},
        initial.snapshot_offset);
  });
}

bool seed_has(const InitialOptions& initial, const std::string& field, const Communicator& ranks) {
  if (initial.snapshot.empty()) return false;
  bool has = false;
  ranks.together([&] {
    if (ranks.is_root())
      with_snapshot(initial, [&](const SnapshotReader& file) { has = file.has(field); });
  });
  return ranks.any(has);
}

Seeding load_seeding(const Target& target) {
  const InitialOptions& initial = target.initial;
  if (initial.snapshot.empty()) return {};
  const Communicator& ranks = target.grid.ranks();
  Seeding seeding;
  std::shared_ptr<Transfer> transfer;
  std::array<bool, kShownQuantities.size()> loses{};
  bool reached = false;
  ranks.together([&] {
    with_snapshot(initial, [&](const SnapshotReader& file) {
      SnapshotDonor read = read_donor(file, target);
      loses = read.loses;
      seeding.scales = scales_in(file, read.donor);
      transfer = std::make_shared<Transfer>(std::move(read.donor), target);
      reached = check_cells(*transfer);
    });
  });
  if (!ranks.any(reached)) refuse(initial, "it reaches no cell of the mesh");
  for (std::size_t n = 0; n < loses.size(); ++n) {
    if (!ranks.any(loses.at(n))) continue;
    seeding.losses.push_back(fmt::format("initial[0].snapshot: {}", kShownQuantities.at(n).loss));
  }
  seeding.at_point = [transfer](const Vec3& point) {
    std::optional<SeedSample> sample = interpolate(*transfer, point);
    // Only a ghost beyond the domain can lie in a material that the deck lacks.
    if (sample && sample->material == kUnknownMaterial) sample.reset();
    return sample;
  };
  seeding.over_cell = std::bind_front(&Transfer::receive, transfer);
  return seeding;
}

}  // namespace starstate::transfer
