// Normals from volume fractions, against those of the planes and balls that gave the fractions.
#include "interface/conservative/planes.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "geometry/dissection.hpp"

namespace starstate::conservative {
namespace {

// Cells of unit width, and the middle one at the origin.
class Block {
 public:
  explicit Block(int dimension, BoundaryType sides = BoundaryType::kOutflow)
      : grid_({Geometry::kCartesian, std::vector<AxisOptions>(dimension, {{-2.5, 2.5}, 5, {}})}, {},
              Communicator(MPI_COMM_SELF)),
        sides_(all_sides(sides)),
        surroundings_(grid_, sides_) {}

  // In degrees. `outward` is the shape's own normal, and the cell holds `point`.
  double error(const Shape& shape, const Vec3& outward, const Vec3& point = {}) const {
    const Neighbourhood around(grid_, surroundings_, grid_.locate(point).value_or(Cell{}));
    Dissection dissection({Solid{shape}}, space_of(grid_));
    Neighbourhood::Values fractions{};
    for (int n = 0; n < around.size(); ++n) {
      const Portion last = dissection.of(extent_of(grid_, grid_.cell_at(around.cell(n)))).back();
      fractions.at(n) = last.solid * last.fraction;
    }
    const Vec3 normal = around.normal(fractions);
    return 360 / std::numbers::pi * std::asin(0.5 * norm(1 / norm(normal) * normal - outward));
  }

 private:
  static BoundaryOptions all_sides(BoundaryType type) {
    BoundaryOptions options;
    for (auto& pair : options.sides) pair[0].type = pair[1].type = type;
    return options;
  }

  Grid grid_;
  BoundaryOptions sides_;
  Surroundings surroundings_;
};

Vec3 direction(double around, double up) {
  return {std::cos(around) * std::cos(up), std::sin(around) * std::cos(up), std::sin(up)};
}

Halfspace below(const Vec3& point, const Vec3& outward) { return {point, -1.0 * outward}; }

// Over directions all around, and surfaces that pass the centre at several distances.
template <class Make>
double largest_error(int dimension, const Make& shape_through) {
  const Block block(dimension);
  double largest = 0;
  for (int n = 0; n < 60; ++n) {
    const Vec3 outward = direction(0.61 * n, dimension == 3 ? std::asin(n / 30.0 - 0.99) : 0);
    const Vec3 point = 0.2 * (n % 5 - 2) * outward;
    largest = std::max(largest, block.error(shape_through(point, outward), outward));
  }
  return largest;
}

TEST(Planes, APlaneAlongTheFacesOrTheDiagonalsIsFoundExactly) {
  for (const int dimension : {2, 3}) {
    for (int eighth = 0; eighth < 8; ++eighth) {
      const Vec3 outward = direction(eighth * std::numbers::pi / 4, 0);
      EXPECT_LT(Block(dimension).error(below(0.17 * outward, outward), outward), 1e-6);
    }
  }
  EXPECT_EQ(Block(1).error(below({0.2, 0, 0}, {-1, 0, 0}), {-1, 0, 0}), 0);
}

TEST(Planes, AnyPlaneIsFoundToAFewDegrees) {
  EXPECT_LT(largest_error(2, below), 2);
  EXPECT_LT(largest_error(3, below), 4);
}

TEST(Planes, SoIsTheSurfaceOfABallOfFiveCells) {
  const auto ball = [](const Vec3& point, const Vec3& outward) {
    return Sphere{point - 5 * outward, 5};
  };
  EXPECT_LT(largest_error(2, ball), 3.5);
  EXPECT_LT(largest_error(3, ball), 5);
}

// A mirror doubles the column beside it, which halves the slope.
TEST(Planes, ASurfaceGoesStraightThroughAnOpenSideAndTurnsAtAMirror) {
  const Vec3 edge{2, 0, 0};
  const Vec3 outward = direction(std::atan2(1, 0.2), 0);
  const Vec3 halved = direction(std::atan2(1, 0.1), 0);
  EXPECT_LT(Block(2).error(below(edge, outward), outward, edge), 1e-6);
  EXPECT_LT(Block(2, BoundaryType::kSymmetry).error(below(edge, outward), halved, edge), 1e-6);
}

}  // namespace
}  // namespace starstate::conservative
