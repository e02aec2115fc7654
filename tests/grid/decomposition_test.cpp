// The grid's halo against PETSc's own.
#include "grid/decomposition.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace starstate {
namespace {

constexpr double kUntouched = -1;

MeshOptions mesh_of(const std::vector<int>& counts) {
  MeshOptions mesh;
  for (const int count : counts) mesh.axes.push_back({{0, 1}, count, {}});
  return mesh;
}

RealField exchanged_values(const Grid& grid) {
  RealField field = grid.make_field(kUntouched);
  grid.for_each(grid.owned(), [&](const Cell& cell, Index at) {
    field[at] = std::sqrt(static_cast<double>(grid.global_number(cell)));
  });
  grid.exchange({&field});
  return field;
}

// The local vector that DMGlobalToLocal makes of a field's owned cells, and the cells that it
// holds.
struct Scattered {
  Box cells;
  std::vector<double> values;
};

Scattered scatter_by_petsc(const Grid& grid, const RealField& field) {
  DM array = nullptr;
  Vec global = nullptr;
  Vec local = nullptr;
  check_petsc(DMDACreateCompatibleDMDA(grid.decomposition().array(), 1, &array), "DMDA");
  check_petsc(DMCreateGlobalVector(array, &global), "DMCreateGlobalVector");
  check_petsc(DMCreateLocalVector(array, &local), "DMCreateLocalVector");
  PetscScalar* values = nullptr;
  check_petsc(VecGetArray(global, &values), "VecGetArray");
  grid.for_each(grid.owned(), [&](const Cell& cell, Index at) {
    values[grid.owned().place_of(cell)] = field[at];
  });
  check_petsc(VecRestoreArray(global, &values), "VecRestoreArray");
  check_petsc(DMGlobalToLocal(array, global, INSERT_VALUES, local), "DMGlobalToLocal");

  std::array<PetscInt, 3> first{};
  std::array<PetscInt, 3> count{};
  check_petsc(DMDAGetGhostCorners(array, first.data(), &first[1], &first[2], count.data(),
                                  &count[1], &count[2]),
              "DMDAGetGhostCorners");
  Scattered result;
  for (int a = 0; a < 3; ++a) {
    result.cells.begin[a] = static_cast<int>(first[a]) - grid.axis(a).first;
    result.cells.end[a] = result.cells.begin[a] + static_cast<int>(count[a]);
  }
  check_petsc(VecGetArray(local, &values), "VecGetArray");
  result.values.assign(values, values + result.cells.size());
  check_petsc(VecRestoreArray(local, &values), "VecRestoreArray");
  check_petsc(VecDestroy(&local), "VecDestroy");
  check_petsc(VecDestroy(&global), "VecDestroy");
  check_petsc(DMDestroy(&array), "DMDestroy");
  return result;
}

TEST(Decomposition, TheHaloIsThatOfDMGlobalToLocal) {
  const Workload uneven{{{3, 1}, {1, 2}, {1, 3}}};
  for (const std::vector<int>& counts : {std::vector{37}, {19, 17}, {11, 9, 13}, {18, 4, 5}}) {
    for (int wraps = 0; wraps < 1 << counts.size(); ++wraps) {
      SCOPED_TRACE(testing::Message() << counts.size() << "D, periodic axes " << wraps);
      const Grid grid(mesh_of(counts), {(wraps & 1) != 0, (wraps & 2) != 0, (wraps & 4) != 0},
                      Communicator(), uneven);
      const RealField ours = exchanged_values(grid);
      const Scattered theirs = scatter_by_petsc(grid, ours);
      int differences = 0;
      grid.for_each(grid.owned(kGhosts), [&](const Cell& cell, Index at) {
        const bool is_held = theirs.cells.contains(cell);
        const double expected = is_held ? theirs.values[theirs.cells.place_of(cell)] : kUntouched;
        if (ours[at] != expected || is_held != grid.in_domain(cell)) ++differences;
      });
      EXPECT_EQ(differences, 0);
    }
  }
}

TEST(Decomposition, AnAxisShorterThanTheStencilWrapsSeveralTimes) {
  for (const int count : {1, 2, 3}) {
    const Grid grid(mesh_of({21, count}), {true, true, false}, Communicator());
    const RealField field = exchanged_values(grid);
    grid.for_each(grid.owned(kGhosts), [&](const Cell& cell, Index at) {
      const int x = (grid.axis(0).first + cell[0] + 21) % 21;
      const int y = (cell[1] + kGhosts * count) % count;
      EXPECT_EQ(field[at], std::sqrt(x + 21 * y));
    });
  }
}

}  // namespace
}  // namespace starstate
