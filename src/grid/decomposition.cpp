#include "grid/decomposition.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <set>

#include "grid/layout.hpp"
#include "grid/stopwatch.hpp"
#include "starstate/errors.hpp"

namespace starstate {
namespace {

std::array<int, 3> global_counts(const std::array<Axis, 3>& axes) {
  return {axes[0].global_cells(), axes[1].global_cells(), axes[2].global_cells()};
}

void require_indexable(double count, const char* what) {
  constexpr PetscInt kLargest = std::numeric_limits<PetscInt>::max();
  if (count <= static_cast<double>(kLargest)) return;
  throw InputError(
      fmt::format("mesh: {:.3g} {} are more than this build of PETSc can index ({}); use one "
                  "configured --with-64-bit-indices",
                  count, what, kLargest));
}

}  // namespace

void Decomposition::Destroy::operator()(DM array) const {
  if (DMDestroy(&array) != 0) std::fputs("warning: DMDestroy failed\n", stderr);
}

void Decomposition::Destroy::operator()(PetscSF forest) const {
  if (PetscSFDestroy(&forest) != 0) std::fputs("warning: PetscSFDestroy failed\n", stderr);
}

Decomposition::Decomposition(std::array<Axis, 3>& axes, int dimension, const Communicator& ranks,
                             const Workload& workload)
    : arrangement_(arrange_ranks(global_counts(axes), ranks.size())) {
  const std::array<int, 3> cells = global_counts(axes);
  require_indexable(1.0 * cells[0] * cells[1] * cells[2], "cells");
  create_array(axes, dimension, ranks.handle(), workload);

  std::array<const PetscInt*, 3> shares{};
  check_petsc(DMDAGetOwnershipRanges(array_.get(), shares.data(), &shares[1], &shares[2]),
              "DMDAGetOwnershipRanges");
  int place = ranks.rank();  // A DMDA numbers its ranks with x fastest.
  std::array<int, 3> largest{1, 1, 1};
  for (int a = 0; a < 3; ++a) {
    starts_[a] = {0};
    for (int part = 0; part < arrangement_[a]; ++part) {
      const int share = a < dimension ? static_cast<int>(shares[a][part]) : 1;
      starts_[a].push_back(starts_[a].back() + share);
      largest[a] = std::max(largest[a], share);
    }
    const int part = place % arrangement_[a];
    place /= arrangement_[a];
    axes[a].first = starts_[a][part];
    axes[a].cells = starts_[a][part + 1] - starts_[a][part];
  }
  require_indexable(static_cast<double>(Layout(largest, dimension).size),
                    "cells and ghosts on a rank");
}

// The DMDA has no stencil: its own scatter copies a whole block to fill the ghosts, and knows
// nothing of padded rows. The star forest of connect() touches the halo alone.
void Decomposition::create_array(const std::array<Axis, 3>& axes, int dimension,
                                 MPI_Comm communicator, const Workload& workload) {
  const std::array<int, 3> cells = global_counts(axes);
  DM array = nullptr;
  check_petsc(DMDACreate(communicator, &array), "DMDACreate");
  array_.reset(array);
  check_petsc(DMSetDimension(array, dimension), "DMSetDimension");
  check_petsc(DMDASetSizes(array, cells[0], cells[1], cells[2]), "DMDASetSizes");
  check_petsc(DMDASetNumProcs(array, arrangement_[0], arrangement_[1], arrangement_[2]),
              "DMDASetNumProcs");
  std::array<std::vector<PetscInt>, 3> shares;
  for (int a = 0; a < dimension; ++a) {
    const std::vector<int> sizes = share_axis(cells[a], arrangement_[a], workload[a]);
    shares[a].assign(sizes.begin(), sizes.end());
  }
  const auto given = [&](int a) { return a < dimension ? shares[a].data() : nullptr; };
  check_petsc(DMDASetOwnershipRanges(array, given(0), given(1), given(2)),
              "DMDASetOwnershipRanges");
  check_petsc(DMDASetDof(array, 1), "DMDASetDof");
  check_petsc(DMDASetStencilWidth(array, 0), "DMDASetStencilWidth");
  check_petsc(DMSetUp(array), "DMSetUp");
}

std::optional<PetscSFNode> Decomposition::owner_of(const Grid& grid, const Cell& ghost) const {
  std::array<int, 3> part{};
  std::array<int, 3> block{};
  Cell cell{};
  for (int a = 0; a < 3; ++a) {
    const Axis& axis = grid.axis(a);
    const int count = axis.global_cells();
    int global = axis.first + ghost[a];
    if (!axis.periodic && (global < 0 || global >= count)) return std::nullopt;
    global = (global % count + count) % count;
    const auto next = std::ranges::upper_bound(starts_[a], global);
    part[a] = static_cast<int>(next - starts_[a].begin()) - 1;
    block[a] = *next - *(next - 1);
    cell[a] = global - *(next - 1);
  }
  const Layout layout(block, grid.dimension());
  const Index index =
      layout.origin + cell[0] + cell[1] * layout.strides[1] + cell[2] * layout.strides[2];
  return PetscSFNode{part[0] + arrangement_[0] * (part[1] + arrangement_[1] * part[2]),
                     static_cast<PetscInt>(index)};
}

void Decomposition::connect(const Grid& grid) {
  array_.reset();  // The shares are known, and its index maps are as large as a field.
  std::vector<PetscInt> ghosts;
  std::vector<PetscSFNode> owners;
  std::set<PetscInt> neighbours;
  const Box owned = grid.owned();
  grid.for_each(grid.owned(kGhosts), [&](const Cell& cell, Index index) {
    if (owned.contains(cell)) return;
    if (const auto owner = owner_of(grid, cell)) {
      ghosts.push_back(static_cast<PetscInt>(index));
      owners.push_back(*owner);
      neighbours.insert(owner->rank);
    }
  });
  ghost_count_ = std::ssize(ghosts);
  neighbour_count_ = std::ssize(neighbours);
  if (!grid.ranks().any(ghost_count_ > 0)) return;

  PetscSF halo = nullptr;
  check_petsc(PetscSFCreate(grid.ranks().handle(), &halo), "PetscSFCreate");
  halo_.reset(halo);
  const auto size = static_cast<PetscInt>(Layout(owned.end, grid.dimension()).size);
  check_petsc(PetscSFSetGraph(halo, size, static_cast<PetscInt>(ghost_count_), ghosts.data(),
                              PETSC_COPY_VALUES, owners.data(), PETSC_COPY_VALUES),
              "PetscSFSetGraph");
  check_petsc(PetscSFSetUp(halo), "PetscSFSetUp");

  auto* const object = reinterpret_cast<PetscObject>(halo);
  check_petsc(PetscObjectGetComm(object, &channel_), "PetscObjectGetComm");
  check_petsc(PetscObjectGetNewTag(object, &tag_), "PetscObjectGetNewTag");
  for (int a = 0; a < grid.dimension(); ++a) {
    for (const int side : {0, 1}) {
      const auto owner = owner_of(grid, shifted({}, a, side == 0 ? -1 : grid.axis(a).cells));
      beside_[a][side] = owner ? static_cast<int>(owner->rank) : MPI_PROC_NULL;
    }
  }
}

void Decomposition::shift_bytes(int axis, int toward, std::span<const std::byte> bytes,
                                std::vector<std::byte>& received) {
  const Stopwatch stopwatch(traffic_.seconds);
  const int source = beside_[axis][1 - toward];
  MPI_Request sending = MPI_REQUEST_NULL;
  check_mpi(MPI_Isend(bytes.data(), static_cast<int>(bytes.size()), MPI_BYTE, beside_[axis][toward],
                      tag_, channel_, &sending),
            "MPI_Isend");
  MPI_Status status;
  int count = 0;
  check_mpi(MPI_Probe(source, tag_, channel_, &status), "MPI_Probe");
  check_mpi(MPI_Get_count(&status, MPI_BYTE, &count), "MPI_Get_count");
  received.resize(received.size() + count);
  check_mpi(MPI_Recv(std::span(received).last(count).data(), count, MPI_BYTE, source, tag_,
                     channel_, MPI_STATUS_IGNORE),
            "MPI_Recv");
  check_mpi(MPI_Wait(&sending, MPI_STATUS_IGNORE), "MPI_Wait");
  traffic_.messages += source == MPI_PROC_NULL ? 0 : 1;
  traffic_.bytes += count;
}

void Decomposition::exchange(std::span<RealField* const> reals, std::span<ByteField* const> bytes) {
  if (!halo_) return;
  const Stopwatch stopwatch(traffic_.seconds);
  // Every message is posted before any is awaited.
  for (const auto phase : {PetscSFBcastBegin, PetscSFBcastEnd}) {
    for (RealField* field : reals) {
      check_petsc(phase(halo_.get(), MPI_DOUBLE, field->data(), field->data(), MPI_REPLACE),
                  "PetscSFBcast");
    }
    for (ByteField* field : bytes) {
      check_petsc(phase(halo_.get(), MPI_UNSIGNED_CHAR, field->data(), field->data(), MPI_REPLACE),
                  "PetscSFBcast");
    }
  }
  traffic_.exchanges += 1;
  traffic_.messages += neighbour_count_ * (std::ssize(reals) + std::ssize(bytes));
  traffic_.bytes +=
      ghost_count_ * (std::ssize(reals) * std::int64_t{sizeof(double)} + std::ssize(bytes));
}

}  // namespace starstate
