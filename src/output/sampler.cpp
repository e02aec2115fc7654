#include "output/sampler.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "output/hdf5.hpp"
#include "output/stencil.hpp"

namespace starstate {

Sampler::Sampler(const Grid& grid, const std::vector<FieldView>& fields,
                 std::span<const Vec3> points, Viewpoint viewpoint)
    : viewpoint_(std::move(viewpoint)),
      dimension_(viewpoint_.dimension_on(grid)),
      corners_per_point_(std::size_t{1} << grid.dimension()) {
  for (const FieldView& field : fields) {
    if (field.integer && !label_) label_ = quantities_.size();
    if (field.name == "pressure") pressure_ = quantities_.size();
    for (int c = 0; c < std::min(field.components, dimension_); ++c) {
      quantities_.push_back({field, c});
      names_.push_back(field.components > 1 ? field.name + '_' + hdf5::kAxisNames[c] : field.name);
    }
  }
  for (const Vec3& point : points) {
    const std::optional<Vec3> image = viewpoint_.to_mesh ? viewpoint_.to_mesh(point) : point;
    points_.push_back(image ? std::optional(point) : std::nullopt);
    add_corners(grid, image.value_or(Vec3{}));
  }
}

void Sampler::add_corners(const Grid& grid, const Vec3& point) {
  Stencil stencil;
  for (int a = 0; a < grid.dimension(); ++a) {
    stencil.axes[a] = bracket(grid.axis(a).global_faces, point[a], grid.axis(a).periodic);
  }
  for (int corner = 0; corner < static_cast<int>(corners_per_point_); ++corner) {
    Cell cell = stencil.cell(corner);
    for (int a = 0; a < 3; ++a) cell[a] -= grid.axis(a).first;
    corners_.push_back({stencil.weight(corner), std::nullopt});
    if (grid.owned().contains(cell)) corners_.back().owned = grid.index(cell);
  }
}

void Sampler::take_note(std::span<double> note) const {
  auto next = note.begin();
  for (const Corner& corner : corners_) {
    for (const Quantity& quantity : quantities_) {
      *next++ = corner.owned ? quantity.field.value(*corner.owned, quantity.component) : 0;
    }
  }
}

std::vector<Index> Sampler::owned_cells() const {
  std::vector<Index> cells;
  for (const Corner& corner : corners_) {
    if (corner.owned) cells.push_back(*corner.owned);
  }
  return cells;
}

void Sampler::note_between(const std::array<std::span<const double>, 2>& ends, double part,
                           std::span<const double> rises, std::span<double> note) const {
  auto rise = rises.begin();
  std::size_t n = 0;
  for (const Corner& corner : corners_) {
    const double raised = corner.owned ? *rise++ : 0;
    for (std::size_t q = 0; q < quantities_.size(); ++q, ++n) {
      const double change = quantities_[q].field.integer ? 0 : part * (ends[1][n] - ends[0][n]);
      note[n] = ends[0][n] + (q == pressure_ ? raised : change);
    }
  }
}

void Sampler::interpolate(std::span<const double> note, std::size_t point,
                          std::vector<double>& row) const {
  const std::optional<Vec3>& place = points_[point];
  if (!place) return row.resize(row.size() + quantities_.size(), std::nan(""));
  const std::size_t home = point * corners_per_point_;
  const auto value = [&](std::size_t corner, std::size_t quantity) {
    return note[corner * quantities_.size() + quantity];
  };
  for (std::size_t q = 0; q < quantities_.size(); ++q) {
    // Differences from the point's own cell keep a uniform field exactly uniform.
    double change = 0;
    double weight = 0;
    for (std::size_t corner = home; corner < home + corners_per_point_; ++corner) {
      if (label_ && value(corner, *label_) != value(home, *label_)) continue;
      change += corners_[corner].weight * (value(corner, q) - value(home, q));
      weight += corners_[corner].weight;
    }
    row.push_back(value(home, q) + change / weight);
  }
  const std::span<double> values = std::span(row).last(quantities_.size());
  if (viewpoint_.to_deck) turn_vectors(*place, values);
  if (viewpoint_.pressure_in_deck && pressure_ && label_) {
    values[*pressure_] =
        viewpoint_.pressure_in_deck(values[*pressure_], static_cast<int>(values[*label_]), *place);
  }
}

void Sampler::turn_vectors(const Vec3& point, std::span<double> values) const {
  for (std::size_t q = 0; q < values.size(); ++q) {
    if (quantities_[q].field.components == 1 || quantities_[q].component > 0) continue;
    Vec3 vector;
    std::copy_n(&values[q], dimension_, vector.begin());
    std::copy_n(viewpoint_.to_deck(vector, point).begin(), dimension_, &values[q]);
  }
}

}  // namespace starstate
