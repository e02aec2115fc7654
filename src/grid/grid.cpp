#include "grid/grid.hpp"

#include <algorithm>

#include "grid/decomposition.hpp"
#include "grid/layout.hpp"

namespace starstate {

Grid::Grid(const MeshOptions& mesh, const std::array<bool, 3>& periodic, const Communicator& ranks,
           const Workload& workload)
    : dimension_(static_cast<int>(mesh.axes.size())), geometry_(mesh.geometry), ranks_(ranks) {
  for (int a = 0; a < dimension_; ++a) {
    axes_[a].global_faces = face_coordinates(mesh.axes[a]);
    axes_[a].ghosts = kGhosts;
    axes_[a].periodic = periodic[a];
    axes_[a].is_idle = mesh.axes[a].is_idle;
  }
  decomposition_ = std::make_unique<Decomposition>(axes_, dimension_, ranks_, workload);
  for (int a = 0; a < 3; ++a) axes_[a].compute_metrics(radial_power(geometry_, a));
  domain_ = owned(kGhosts);
  for (int a = 0; a < dimension_; ++a) {
    if (axes_[a].at_boundary(0)) domain_.begin[a] = 0;
    if (axes_[a].at_boundary(1)) domain_.end[a] = axes_[a].cells;
  }
  const Layout layout(owned().end, dimension_);
  strides_ = layout.strides;
  origin_ = layout.origin;
  field_size_ = layout.size;
  decomposition_->connect(*this);
}

Grid::~Grid() = default;

std::int64_t Grid::global_cells() const {
  return std::int64_t{axes_[0].global_cells()} * axes_[1].global_cells() * axes_[2].global_cells();
}

Box Grid::owned(int margin) const {
  Box box;
  for (int a = 0; a < 3; ++a) {
    const int layers = a < dimension_ ? margin : 0;
    box.begin[a] = -layers;
    box.end[a] = axes_[a].cells + layers;
  }
  return box;
}

Cell Grid::cell_at(Index index) const {
  const Cell corner = owned(kGhosts).begin;
  const Index offset = index - this->index(corner);
  const Index in_plane = offset % strides_[2];
  return {corner[0] + static_cast<int>(in_plane % strides_[1]),
          corner[1] + static_cast<int>(in_plane / strides_[1]),
          corner[2] + static_cast<int>(offset / strides_[2])};
}

std::int64_t Grid::global_number(const Cell& cell) const {
  std::int64_t number = 0;
  for (int a = 2; a >= 0; --a) number = number * axes_[a].global_cells() + axes_[a].first + cell[a];
  return number;
}

Cell Grid::numbered(std::int64_t number) const {
  Cell cell{};
  for (int a = 0; a < 3; ++a) {
    cell[a] = static_cast<int>(number % axes_[a].global_cells()) - axes_[a].first;
    number /= axes_[a].global_cells();
  }
  return cell;
}

std::optional<Cell> Grid::locate(const Vec3& point) const {
  Cell cell{};
  for (int a = 0; a < dimension_; ++a) {
    const std::vector<double>& faces = axes_[a].global_faces;
    if (point[a] < faces.front() || point[a] > faces.back()) return std::nullopt;
    const auto above = std::upper_bound(faces.begin(), faces.end() - 1, point[a]);
    cell[a] = static_cast<int>(above - faces.begin()) - 1 - axes_[a].first;
  }
  return owned().contains(cell) ? std::optional(cell) : std::nullopt;
}

void Grid::exchange(std::span<RealField* const> reals, std::span<ByteField* const> bytes) const {
  decomposition_->exchange(reals, bytes);
}

void Grid::shift_bytes(int axis, int toward, std::span<const std::byte> bytes,
                       std::vector<std::byte>& received) const {
  decomposition_->shift_bytes(axis, toward, bytes, received);
}

const HaloTraffic& Grid::traffic() const { return decomposition_->traffic(); }

Box within_domain(const Grid& grid, int layers) {
  Box box = grid.owned(layers);
  for (int a = 0; a < grid.dimension(); ++a) {
    const Axis& axis = grid.axis(a);
    if (axis.periodic) continue;
    box.begin[a] = std::max(box.begin[a], -axis.first);
    box.end[a] = std::min(box.end[a], axis.global_cells() - axis.first);
  }
  return box;
}

Box global_block(const Grid& grid) {
  Box box;
  for (int a = 0; a < 3; ++a) {
    box.begin[a] = grid.axis(a).first;
    box.end[a] = box.begin[a] + grid.axis(a).cells;
  }
  return box;
}

}  // namespace starstate
