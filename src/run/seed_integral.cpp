#include "run/seed_integral.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "run/seed_content.hpp"

namespace starstate {
namespace {

// A shell or a ring is cut until this many parts span the mesh's finest cell, or into the most.
constexpr double kPartsPerCell = 4;
constexpr double kMostParts = 64;
// A smaller overlap comes from the rounding of two faces that coincide.
constexpr double kRounding = 1e-12;

}  // namespace

Overlaps::Overlaps(std::shared_ptr<const SeedCells> cells, const Grid& grid)
    : cells_(std::move(cells)), is_copy_(cells_->mapping.is_identity()) {
  for (int a = 0; a < grid.dimension(); ++a) {
    is_copy_ = is_copy_ && grid.axis(a).global_faces == cells_->window.faces(a);
    finest_ = std::min(finest_, grid.axis(a).finest_width());
  }
}

void Overlaps::for_each(const Extent& box, const MaterialLaws& laws, const Visit& visit) const {
  std::vector<Filling> given;
  const auto take = [&](const SlicedCell& along_x, const SlicedCell& along_y,
                        const SlicedCell& along_z) {
    const Cell cell{along_x.number, along_y.number, along_z.number};
    const SeedContent content(*cells_, laws, cell, !is_copy_);
    given.clear();
    for (const Slice& z : along_z.slices) {
      for (const Slice& y : along_y.slices) {
        for (const Slice& x : along_x.slices) {
          content.add_part({{x.lower, y.lower, z.lower}, {x.upper, y.upper, z.upper}},
                           x.weight * y.weight * z.weight, given);
        }
      }
    }
    visit(cells_->window.cells().place_of(cell), given);
  };
  const std::array axes{slice(box, 0), slice(box, 1), slice(box, 2)};
  for (const SlicedCell& z : axes[2]) {
    for (const SlicedCell& y : axes[1]) {
      for (const SlicedCell& x : axes[0]) take(x, y, z);
    }
  }
}

void Overlaps::finish(const Extent& box, std::vector<Filling>& sum) const {
  for (Filling& own : sum) own.momentum = cells_->mapping.to_mesh(own.momentum, box.center());
}

std::vector<Overlaps::SlicedCell> Overlaps::slice(const Extent& box, int axis) const {
  if (axis >= cells_->window.dimension()) return {{0, {Slice{}}}};
  const std::vector<double>& faces = cells_->window.faces(axis);
  const Extent image = cells_->mapping.to_snapshot(box);
  const auto first = std::ranges::upper_bound(faces, image.lower[axis]) - faces.begin() - 1;
  int number = std::max(static_cast<int>(first), 0);
  double below = cells_->mapping.fraction_below(box, axis, faces[number]);
  std::vector<SlicedCell> sliced;
  for (; number + 1 < std::ssize(faces) && faces[number] < image.upper[axis]; ++number) {
    const std::vector<double> cuts = cuts_in(axis, number, image);
    SlicedCell cell{number, {}};
    for (std::size_t n = 1; n < cuts.size(); ++n) {
      const double upto = cells_->mapping.fraction_below(box, axis, cuts[n]);
      if (upto - below < kRounding) continue;
      cell.slices.push_back({part_below(axis, number, cuts[n - 1]) - 0.5,
                             part_below(axis, number, cuts[n]) - 0.5, upto - below});
      below = upto;
    }
    if (!cell.slices.empty()) sliced.push_back(std::move(cell));
  }
  return sliced;
}

// The coordinates between a cell's slices. Where the faces are aligned, the overlap is one slice.
std::vector<double> Overlaps::cuts_in(int axis, int cell, const Extent& image) const {
  const double* faces = &cells_->window.faces(axis)[cell];
  if (cells_->mapping.is_aligned(axis))
    return {std::max(faces[0], image.lower[axis]), std::min(faces[1], image.upper[axis])};
  const double parts =
      std::clamp(std::ceil(kPartsPerCell * (faces[1] - faces[0]) / finest_ - 0.5), 1.0, kMostParts);
  std::vector<double> cuts(static_cast<std::size_t>(parts) + 1);
  for (std::size_t n = 0; n < cuts.size(); ++n)
    cuts[n] = std::lerp(faces[0], faces[1], static_cast<double>(n) / parts);
  return cuts;
}

// Of the cell's volume.
double Overlaps::part_below(int axis, int cell, double coordinate) const {
  const double* faces = &cells_->window.faces(axis)[cell];
  const int power = cells_->mapping.radial_power(axis);
  const auto measure = [&](double x) { return power == 0 ? x : power == 1 ? x * x : x * x * x; };
  return (measure(coordinate) - measure(faces[0])) / (measure(faces[1]) - measure(faces[0]));
}

SeedIntegral integral_of(std::shared_ptr<const SeedCells> cells, const Grid& grid) {
  return
      [overlaps = Overlaps(std::move(cells), grid)](const Extent& box, const MaterialLaws& laws) {
        std::vector<Filling> sum;
        overlaps.for_each(box, laws, [&](std::size_t /*place*/, const std::vector<Filling>& given) {
          for (const Filling& more : given) add_filling(sum, more);
        });
        overlaps.finish(box, sum);
        return sum;
      };
}

}  // namespace starstate
