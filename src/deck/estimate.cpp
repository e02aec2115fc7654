#include "deck/estimate.hpp"

#include <fmt/format.h>
#include <petscsystypes.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <limits>

#include "deck/step_estimate.hpp"
#include "flow/courant.hpp"
#include "simulation/fields.hpp"
#include "starstate/errors.hpp"

namespace starstate::deck {
namespace {

// Fitted to runs of plain fluids: the state, its stages, the interface and a snapshot's buffers.
constexpr double kBytesPerCell = 60;
constexpr double kBytesPerCellAndAxis = 50;

double bytes_with(const MeshOptions& mesh, int fields) {
  const auto dimension = static_cast<double>(mesh.axes.size());
  double cells = 1;
  for (const AxisOptions& axis : mesh.axes) cells *= count_cells(axis) + 2 * kGhosts;
  return cells * (kBytesPerCell + kBytesPerCellAndAxis * dimension + 8.0 * fields);
}

bool takes_long_steps(const Problem& problem) {
  return estimate_all_steps(problem).value_or(StepEstimate{}).long_steps.has_value();
}

// See solids/structure.hpp. The zone's arrays are as for a mesh that is half solid.
int fields_of_solids(const Problem& problem, int dimension) {
  const std::vector<int> parts = part_numbers(problem.solids, problem.contacts);
  const auto strong = static_cast<int>(std::ssize(parts) - std::ranges::count(parts, -1));
  if (strong == 0) return 0;
  constexpr int kOfZone = 16;
  const int of_part = 7 + 4 * dimension + dimension * (dimension + 1) / 2;
  return kOfZone + 10 + 8 * dimension + 5 * strong + of_part * (std::ranges::max(parts) + 1);
}

// The carried fields, and the work arrays of each part that the deck uses.
int further_fields(const Problem& problem, int dimension) {
  const auto carried =
      static_cast<int>(std::ranges::count_if(registered_fields(problem), &FieldSpec::is_carried));
  int fields = carried > 0 ? carried + 2 + dimension : 0;
  fields += fields_of_solids(problem, dimension);
  if (!problem.bodies.empty()) fields += 3 + dimension;
  if (!std::ranges::all_of(problem.bodies, &BodyOptions::is_fixed)) fields += 4 + dimension;
  if (!problem.sources.transport.empty()) fields += 3 + 2 * dimension;
  if (problem.sources.laser) fields += 3;
  if (!problem.sources.tensions.empty()) fields += 4 + dimension;
  fields += 7 * static_cast<int>(problem.sources.kinetic_changes.size());
  // Beyond the stages' scratch, which they free.
  if (takes_long_steps(problem)) fields += 6 + 2 * dimension;
  return fields + (problem.output.peak_pressure ? 1 : 0) + (problem.output.impulse ? 3 : 0);
}

double diffusivity(const Problem& problem, int material, double density) {
  if (problem.sources.transport.empty()) return 0;
  const Transport& transport = problem.sources.transport[material];
  const std::optional<TemperatureLaw>& law = problem.materials[material].temperature;
  return std::max(4 * transport.viscosity / 3 + transport.bulk_viscosity,
                  law ? transport.conductivity / law->cv : 0) /
         density;
}

double crossings_per_time(const Problem& problem, int material, const Primitive& state) {
  if (problem.materials[material].is_void) return 0;
  double squared =
      sound_speed_squared(problem.materials[material].eos, state.density, state.pressure);
  for (const SolidOptions& solid : problem.solids) {
    if (solid.material == material && solid.strength)
      squared += 4 * solid.strength->shear_modulus / (3 * state.density);
  }
  CourantRate<double> signals(std::sqrt(squared));
  double diffusion = 0;
  for (std::size_t a = 0; a < problem.mesh.axes.size(); ++a) {
    const AxisOptions& axis = problem.mesh.axes[a];
    const double width = finest_width(axis);
    signals.add_axis(state.velocity[a], axis.is_idle ? 0 : 1 / width);
    diffusion += 2 * diffusivity(problem, material, state.density) / (width * width);
  }
  return signals.binding(problem.time.courant() / problem.time.cfl) + diffusion;
}

int ranks_on_this_machine(const Communicator& ranks) {
  MPI_Comm machine = MPI_COMM_NULL;
  check_mpi(MPI_Comm_split_type(ranks.handle(), MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine),
            "MPI_Comm_split_type");
  const int count = Communicator(machine).size();
  check_mpi(MPI_Comm_free(&machine), "MPI_Comm_free");
  return count;
}

}  // namespace

double total_cells(const MeshOptions& mesh) {
  double cells = 1;
  for (const AxisOptions& axis : mesh.axes) cells *= count_cells(axis);
  return cells;
}

double finest_width(const AxisOptions& axis) {
  double finest = (axis.range[1] - axis.range[0]) / count_cells(axis);
  for (std::size_t n = 0; n < axis.spacing.size(); ++n) {
    const SpacingPoint& point = axis.spacing[n];
    finest = std::min(finest, point.width);
    if (n > 0) finest = std::min(finest, point.coordinate - axis.spacing[n - 1].coordinate);
  }
  return finest;
}

double most_cells() { return static_cast<double>(std::numeric_limits<PetscInt>::max()); }

double memory_bytes(const MeshOptions& mesh) { return bytes_with(mesh, 0); }

double memory_bytes(const Problem& problem, const MeshOptions& mesh) {
  return bytes_with(mesh, further_fields(problem, static_cast<int>(mesh.axes.size())));
}

double machine_bytes() {
  const long pages = sysconf(_SC_PHYS_PAGES);
  double bytes = pages > 0 ? static_cast<double>(pages) * getpagesize() : kInfinity;
  for (const char* file :
       {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
    double limit = 0;
    if (std::ifstream(file) >> limit) bytes = std::min(bytes, limit);
  }
  return bytes;
}

std::string format_bytes(double bytes) {
  constexpr std::array kUnits{"B", "kB", "MB", "GB", "TB", "PB"};
  std::size_t unit = 0;
  for (; bytes >= 999.5 && unit + 1 < kUnits.size(); ++unit) bytes /= 1000;
  return fmt::format("{:.3g} {}", bytes, kUnits.at(unit));
}

void require_memory(const Problem& problem, const MeshOptions& mesh, const Communicator& ranks) {
  const double share = memory_bytes(problem, mesh) * ranks_on_this_machine(ranks) / ranks.size();
  ranks.together([&] {
    if (share <= machine_bytes()) return;
    throw InputError(
        fmt::format("mesh: {:.4g} cells need about {} of memory on a machine whose limit is {}; "
                    "use fewer cells "
                    "or more machines",
                    total_cells(mesh), format_bytes(share), format_bytes(machine_bytes())));
  });
}

std::optional<double> stable_step(const Problem& problem) {
  double rate = 0;
  for (const Region& region : problem.initial.regions) {
    if (!region.shape && !problem.initial.has_background_state) continue;
    rate =
        std::max(rate, crossings_per_time(problem, region.material,
                                          region.varying ? region.varying->fastest : region.state));
  }
  for (const auto& sides : problem.boundaries.sides) {
    for (const BoundarySide& side : sides) {
      if (side.type != BoundaryType::kInflow) continue;
      rate = std::max(rate, crossings_per_time(problem, side.material,
                                               side.varying ? side.varying->fastest : side.state));
    }
  }
  return rate > 0 ? std::optional(1 / rate) : std::nullopt;
}

std::optional<double> steps_to_cover(const Problem& problem, double duration) {
  const TimeOptions& time = problem.time;
  const std::optional<double> stable = stable_step(problem);
  if (!time.step && !stable) return std::nullopt;
  const double step = time.step ? *time.step : time.courant() * stable.value_or(0);
  constexpr double kRoundOff = 1e-12;
  return std::ceil(duration / step * (1 - kRoundOff));
}

std::optional<double> estimate_steps(const Problem& problem) {
  const TimeOptions& time = problem.time;
  const double interval = std::min(problem.output.interval.value_or(time.end), time.end);
  const std::optional<double> each = steps_to_cover(problem, interval);
  if (!each || *each == 0) return each;
  // A step lands on every snapshot. As in the run, an end this near to one is the same time.
  constexpr double kSliver = 1e-6;
  const double whole = std::floor(time.end / interval + kSliver);
  const double rest = time.end - whole * interval;
  const double steps =
      whole * *each + (rest > kSliver * interval ? steps_to_cover(problem, rest).value_or(0) : 0);
  return time.max_steps ? std::min(steps, static_cast<double>(*time.max_steps)) : steps;
}

}  // namespace starstate::deck
