#include "grid/grid.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "starstate/errors.hpp"

namespace starstate {
namespace {

const AxisOptions kGraded{{}, 0, {{0, 0.01}, {0.5, 0.01}, {3, 0.2}}};

double total_volume(const MeshOptions& mesh) {
  const Grid grid(mesh, {}, Communicator(MPI_COMM_WORLD));
  double volume = 0;
  grid.for_each(grid.owned(), [&](const Cell& cell, Index) { volume += grid.volume(cell); });
  grid.ranks().sum(std::span(&volume, 1));
  return volume;
}

TEST(Mesh, GradingIsSmoothAndMeetsItsPoints) {
  const std::vector<double> faces = face_coordinates(kGraded);
  ASSERT_EQ(faces.size(), count_cells(kGraded) + 1);
  EXPECT_EQ(faces.front(), 0);
  EXPECT_EQ(faces[50], 0.5);
  EXPECT_EQ(faces.back(), 3);
  for (std::size_t n = 2; n < faces.size(); ++n) {
    const double growth = (faces[n] - faces[n - 1]) / (faces[n - 1] - faces[n - 2]);
    EXPECT_GT(growth, 0.99);
    EXPECT_LT(growth, 1.09);
  }
  EXPECT_NEAR(faces.back() - faces[faces.size() - 2], 0.2, 0.015);
}

TEST(Grid, CellsFillABoxACylinderAndABall) {
  using std::numbers::pi;
  const AxisOptions even{{-1, 1}, 9, {}};
  EXPECT_NEAR(total_volume({Geometry::kCartesian, {even, kGraded, even}}), 12, 1e-11);
  EXPECT_NEAR(total_volume({Geometry::kAxisymmetric, {even, kGraded}}), 18 * pi, 1e-11);
  EXPECT_NEAR(total_volume({Geometry::kSpherical, {kGraded}}), 36 * pi, 1e-11);
}

TEST(Grid, ExchangeFillsCornersAndWrapsAndLeavesOtherGhostsAlone) {
  const std::array<int, 3> counts{11, 9, 13};
  const MeshOptions mesh{
      Geometry::kCartesian,
      {{{0, 1}, counts[0], {}}, {{0, 1}, counts[1], {}}, {{0, 1}, counts[2], {}}}};
  const Grid grid(mesh, {true, false, true}, Communicator(MPI_COMM_WORLD));
  const auto global_number = [&](const Cell& cell) {
    int number = 0;
    for (int a = 0; a < 3; ++a)
      number = number * counts[a] + (grid.axis(a).first + cell[a] + counts[a]) % counts[a];
    return number;
  };
  RealField reals = grid.make_field(-1.0);
  ByteField bytes = grid.make_field<std::uint8_t>(255);
  grid.for_each(grid.owned(), [&](const Cell& cell, Index at) {
    reals[at] = global_number(cell);
    bytes[at] = global_number(cell) % 251;
  });
  grid.exchange({&reals}, {&bytes});
  grid.for_each(grid.owned(kGhosts), [&](const Cell& cell, Index at) {
    EXPECT_EQ(grid.cell_at(at), cell);
    EXPECT_EQ(reals[at], grid.in_domain(cell) ? global_number(cell) : -1);
    EXPECT_EQ(bytes[at], grid.in_domain(cell) ? global_number(cell) % 251 : 255);
  });
}

TEST(Decomposition, RanksAreArrangedForTheLeastHalo) {
  EXPECT_EQ(arrange_ranks({100, 100, 1}, 2), (std::array{1, 2, 1}));
  EXPECT_EQ(arrange_ranks({1000, 10, 1}, 4), (std::array{4, 1, 1}));
  EXPECT_EQ(arrange_ranks({12, 12, 12}, 27), (std::array{3, 3, 3}));
  EXPECT_THROW(arrange_ranks({12, 12, 1}, 5), InputError);
}

TEST(Decomposition, SharesEvenOutTheCostAndKeepRoomForGhosts) {
  EXPECT_EQ(share_axis(30, 3, {}), (std::vector{10, 10, 10}));
  EXPECT_EQ(share_axis(40, 3, {2, 1}), (std::vector{10, 10, 20}));
  EXPECT_EQ(share_axis(13, 3, {100, 1, 1}), (std::vector{4, 4, 5}));
  EXPECT_EQ(share_axis(13, 3, {1, 1, 100}), (std::vector{5, 4, 4}));
  EXPECT_EQ(share_axis(2, 1, {}), (std::vector{2}));
}

}  // namespace
}  // namespace starstate
