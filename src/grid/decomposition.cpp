#include "grid/decomposition.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <optional>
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

// A DMDA wraps no axis that is shorter than its stencil. One rank holds the whole of such an axis.
bool is_wrapped_by_array(const Axis& axis) {
  return axis.periodic && axis.global_cells() >= kGhosts;
}

// The cells of each rank along each axis, as the DMDA has them.
std::array<std::vector<int>, 3> shares_of(DM array) {
  PetscInt dimension = 0;
  std::array<PetscInt, 3> parts{};
  check_petsc(DMDAGetInfo(array, &dimension, nullptr, nullptr, nullptr, parts.data(), &parts[1],
                          &parts[2], nullptr, nullptr, nullptr, nullptr, nullptr, nullptr),
              "DMDAGetInfo");
  std::array<const PetscInt*, 3> ranges{};
  check_petsc(DMDAGetOwnershipRanges(array, ranges.data(), &ranges[1], &ranges[2]),
              "DMDAGetOwnershipRanges");
  std::array<std::vector<int>, 3> shares{{{1}, {1}, {1}}};
  for (int a = 0; a < dimension; ++a) shares[a].assign(ranges[a], ranges[a] + parts[a]);
  return shares;
}

// `get` is DMDAGetCorners or DMDAGetGhostCorners.
Box corners_of(DM array, decltype(&DMDAGetCorners) get) {
  std::array<PetscInt, 3> first{};
  std::array<PetscInt, 3> count{};
  check_petsc(get(array, first.data(), &first[1], &first[2], count.data(), &count[1], &count[2]),
              "DMDAGetCorners");
  Box box;
  for (int a = 0; a < 3; ++a) {
    box.begin[a] = static_cast<int>(first[a]);
    box.end[a] = static_cast<int>(first[a] + count[a]);
  }
  return box;
}

// From a ghost, through its number in the DMDA's global vector, to its place in its owner's fields.
class Owners {
 public:
  Owners(DM array, const Grid& grid) : grid_(grid), local_(corners_of(array, DMDAGetGhostCorners)) {
    check_petsc(DMGetLocalToGlobalMapping(array, &numbering_), "DMGetLocalToGlobalMapping");
    const std::array<std::vector<int>, 3> shares = shares_of(array);
    for (const int z : shares[2]) {  // A DMDA numbers its ranks, and their cells, with x fastest.
      for (const int y : shares[1]) {
        for (const int x : shares[0]) {
          blocks_.push_back({x, y, z});
          starts_.push_back(starts_.back() + PetscInt{x} * y * z);
        }
      }
    }
  }

  // Nothing beyond a side that does not wrap.
  std::optional<PetscSFNode> of(Cell ghost) const {
    for (int a = 0; a < 3; ++a) {
      const Axis& axis = grid_.axis(a);
      if (axis.periodic && !is_wrapped_by_array(axis))
        ghost[a] = (ghost[a] % axis.cells + axis.cells) % axis.cells;
      ghost[a] += axis.first;
    }
    if (!local_.contains(ghost)) return std::nullopt;
    const auto place = static_cast<PetscInt>(local_.place_of(ghost));
    PetscInt number = 0;
    check_petsc(ISLocalToGlobalMappingApply(numbering_, 1, &place, &number),
                "ISLocalToGlobalMappingApply");
    const auto rank = std::ranges::upper_bound(starts_, number) - starts_.begin() - 1;
    const Layout layout(blocks_[rank], grid_.dimension());
    number -= starts_[rank];
    Index index = layout.origin;
    for (int a = 0; a < 3; ++a) {
      index += number % blocks_[rank][a] * layout.strides[a];
      number /= blocks_[rank][a];
    }
    return PetscSFNode{static_cast<PetscInt>(rank), static_cast<PetscInt>(index)};
  }

 private:
  const Grid& grid_;
  Box local_;  // This rank's cells and ghosts, numbered in the whole mesh.
  ISLocalToGlobalMapping numbering_ = nullptr;
  std::vector<Cell> blocks_;         // By rank.
  std::vector<PetscInt> starts_{0};  // By rank, in the global vector.
};

}  // namespace

void Decomposition::Destroy::operator()(DM array) const {
  if (DMDestroy(&array) != 0) std::fputs("warning: DMDestroy failed\n", stderr);
}

void Decomposition::Destroy::operator()(PetscSF forest) const {
  if (PetscSFDestroy(&forest) != 0) std::fputs("warning: PetscSFDestroy failed\n", stderr);
}

Decomposition::Decomposition(std::array<Axis, 3>& axes, int dimension, const Communicator& ranks,
                             const Workload& workload) {
  const std::array<int, 3> cells = global_counts(axes);
  require_indexable(1.0 * cells[0] * cells[1] * cells[2], "cells");
  create_array(axes, dimension, ranks, workload);
  const Box owned = corners_of(array(), DMDAGetCorners);
  for (int a = 0; a < 3; ++a) {
    axes[a].first = owned.begin[a];
    axes[a].cells = owned.end[a] - owned.begin[a];
  }
}

void Decomposition::create_array(const std::array<Axis, 3>& axes, int dimension,
                                 const Communicator& ranks, const Workload& workload) {
  const std::array<int, 3> cells = global_counts(axes);
  const std::array<int, 3> parts = arrange_ranks(cells, ranks.size());
  std::array<std::vector<PetscInt>, 3> shares;
  std::array<int, 3> largest{1, 1, 1};
  for (int a = 0; a < dimension; ++a) {
    const std::vector<int> sizes = share_axis(cells[a], parts[a], workload[a]);
    shares[a].assign(sizes.begin(), sizes.end());
    largest[a] = std::ranges::max(sizes);
  }
  require_indexable(static_cast<double>(Layout(largest, dimension).size),
                    "cells and ghosts on a rank");

  DM array = nullptr;
  check_petsc(DMDACreate(ranks.handle(), &array), "DMDACreate");
  array_.reset(array);
  check_petsc(DMSetDimension(array, dimension), "DMSetDimension");
  check_petsc(DMDASetSizes(array, cells[0], cells[1], cells[2]), "DMDASetSizes");
  check_petsc(DMDASetNumProcs(array, parts[0], parts[1], parts[2]), "DMDASetNumProcs");
  const auto given = [&](int a) { return a < dimension ? shares[a].data() : nullptr; };
  check_petsc(DMDASetOwnershipRanges(array, given(0), given(1), given(2)),
              "DMDASetOwnershipRanges");
  const auto side = [&](int a) {
    return is_wrapped_by_array(axes[a]) ? DM_BOUNDARY_PERIODIC : DM_BOUNDARY_NONE;
  };
  check_petsc(DMDASetBoundaryType(array, side(0), side(1), side(2)), "DMDASetBoundaryType");
  check_petsc(DMDASetDof(array, 1), "DMDASetDof");
  check_petsc(DMDASetStencilType(array, DMDA_STENCIL_BOX), "DMDASetStencilType");
  check_petsc(DMDASetStencilWidth(array, kGhosts), "DMDASetStencilWidth");
  check_petsc(DMSetUp(array), "DMSetUp");

  // The scatter lists every cell several times over, which takes as much memory as four fields.
  VecScatter scatter = nullptr;
  check_petsc(DMDAGetScatter(array, &scatter, nullptr), "DMDAGetScatter");
  check_petsc(PetscSFReset(scatter), "PetscSFReset");
}

void Decomposition::connect(const Grid& grid) {
  const Owners homes(array(), grid);
  std::vector<PetscInt> ghosts;
  std::vector<PetscSFNode> owners;
  std::set<PetscInt> neighbours;
  const Box owned = grid.owned();
  grid.for_each(grid.owned(kGhosts), [&](const Cell& cell, Index index) {
    if (owned.contains(cell)) return;
    if (const auto owner = homes.of(cell)) {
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
      const auto owner = homes.of(shifted({}, a, side == 0 ? -1 : grid.axis(a).cells));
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
