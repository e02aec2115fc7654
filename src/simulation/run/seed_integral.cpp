#include "simulation/run/seed_integral.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "simulation/run/seed_content.hpp"

namespace starstate {
namespace {

// A snapshot's cell is cut until this many parts span the mesh's finest cell, or into the most.
constexpr double kPartsPerCell = 4;
constexpr double kMostParts = 64;
// A smaller overlap, or piece, comes from the rounding of two faces that coincide.
constexpr double kRounding = 1e-12;

// A part of one of the snapshot's cells, along one axis.
struct Slice {
  double lower = -0.5;  // Within its cell.
  double upper = 0.5;
  double weight = 1;  // The part of the mesh's cell that lies in it.
};

struct SlicedCell {
  int number = 0;
  std::vector<Slice> slices;
};

class Overlaps {
 public:
  Overlaps(std::shared_ptr<const SeedCells> cells, const Grid& grid) : cells_(std::move(cells)) {
    is_copy_ = cells_->mapping.is_identity();
    for (int a = 0; a < grid.dimension(); ++a) {
      const std::vector<double>& faces = grid.axis(a).global_faces;
      is_copy_ = is_copy_ && faces == cells_->window.faces(a);
      for (std::size_t i = 1; i < faces.size(); ++i)
        finest_ = std::min(finest_, faces[i] - faces[i - 1]);
    }
  }

  std::vector<Filling> operator()(const Extent& box, const Closures& closures) const {
    const std::array axes{slice(box, 0), slice(box, 1), slice(box, 2)};
    std::vector<Filling> fillings;
    for (const SlicedCell& z : axes[2]) {
      for (const SlicedCell& y : axes[1]) {
        for (const SlicedCell& x : axes[0])
          add_parts({*cells_, closures, {x.number, y.number, z.number}, !is_copy_}, {&x, &y, &z},
                    fillings);
      }
    }
    std::erase_if(fillings, [](const Filling& own) { return own.volume < kRounding; });
    for (Filling& own : fillings)
      own.momentum = cells_->mapping.to_mesh(own.momentum, box.center());
    return fillings;
  }

 private:
  static void add_parts(const SeedContent& content, const std::array<const SlicedCell*, 3>& cell,
                        std::vector<Filling>& fillings) {
    for (const Slice& z : cell[2]->slices) {
      for (const Slice& y : cell[1]->slices) {
        for (const Slice& x : cell[0]->slices) {
          content.add_part({{x.lower, y.lower, z.lower}, {x.upper, y.upper, z.upper}},
                           x.weight * y.weight * z.weight, fillings);
        }
      }
    }
  }

  std::vector<SlicedCell> slice(const Extent& box, int axis) const {
    if (axis >= cells_->window.dimension()) return {{0, {Slice{}}}};
    const std::vector<double>& faces = cells_->window.faces(axis);
    const Extent image = cells_->mapping.to_snapshot(box);
    const auto first = std::ranges::upper_bound(faces, image.lower[axis]) - faces.begin() - 1;
    int number = std::max(static_cast<int>(first), 0);
    double below = cells_->mapping.fraction_below(box, axis, faces[number]);
    std::vector<SlicedCell> sliced;
    for (; number + 1 < std::ssize(faces) && faces[number] < image.upper[axis]; ++number) {
      const double width = faces[number + 1] - faces[number];
      const double parts =
          is_copy_ ? 1 : std::min(std::ceil(kPartsPerCell * width / finest_ - 0.5), kMostParts);
      SlicedCell cell{number, {}};
      for (int n = 1; n <= std::max(parts, 1.0); ++n) {
        const double share = 1 / std::max(parts, 1.0);
        const double upto =
            cells_->mapping.fraction_below(box, axis, within(axis, number, n * share));
        if (upto - below < kRounding) continue;
        cell.slices.push_back({(n - 1) * share - 0.5, n * share - 0.5, upto - below});
        below = upto;
      }
      if (!cell.slices.empty()) sliced.push_back(std::move(cell));
    }
    return sliced;
  }

  // The coordinate below which a cell has this part of its volume.
  double within(int axis, int cell, double part) const {
    const double* faces = &cells_->window.faces(axis)[cell];
    const double power = 1 + cells_->mapping.radial_power(axis);
    if (power == 1 || part == 1) return std::lerp(faces[0], faces[1], part);
    return std::pow(std::lerp(std::pow(faces[0], power), std::pow(faces[1], power), part),
                    1 / power);
  }

  std::shared_ptr<const SeedCells> cells_;
  double finest_ = kInfinity;
  bool is_copy_ = false;  // The meshes are the same, and each cell is taken as it is.
};

}  // namespace

SeedIntegral integral_of(std::shared_ptr<const SeedCells> cells, const Grid& grid) {
  return Overlaps(std::move(cells), grid);
}

}  // namespace starstate
