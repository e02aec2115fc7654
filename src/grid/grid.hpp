// One rank's block of the mesh: where its cells are, and how its ghosts are filled.
#pragma once

#include <array>
#include <initializer_list>
#include <memory>
#include <optional>
#include <span>

#include "geometry/vector.hpp"
#include "grid/axis.hpp"
#include "grid/field.hpp"
#include "grid/mesh.hpp"
#include "grid/parallel.hpp"
#include "grid/shares.hpp"

namespace starstate {

/// A cell's numbers along the axes, counted from this rank's first cell. Ghosts lie outside
/// [0, cells).
using Cell = std::array<int, 3>;

inline Cell shifted(Cell cell, int axis, int by) {
  cell[axis] += by;
  return cell;
}

/// The cells from `begin` up to, but not including, `end`.
struct Box {
  Cell begin{};
  Cell end{};

  bool contains(const Cell& cell) const {
    return cell[0] >= begin[0] && cell[0] < end[0] && cell[1] >= begin[1] && cell[1] < end[1] &&
           cell[2] >= begin[2] && cell[2] < end[2];
  }
  std::size_t size() const {
    return std::size_t{1} * (end[0] - begin[0]) * (end[1] - begin[1]) * (end[2] - begin[2]);
  }
  /// Of a cell within it, in storage order.
  std::size_t place_of(const Cell& cell) const {
    std::size_t place = 0;
    for (int a = 2; a >= 0; --a) place = place * (end[a] - begin[a]) + (cell[a] - begin[a]);
    return place;
  }
};

/// What this rank has received in halo exchanges.
struct HaloTraffic {
  double seconds = 0;
  std::int64_t exchanges = 0;
  std::int64_t messages = 0;
  std::int64_t bytes = 0;
};

class Decomposition;

class Grid {
 public:
  /// Collective. Throws InputError if the mesh cannot feed this many ranks.
  Grid(const MeshOptions& mesh, const std::array<bool, 3>& periodic, const Communicator& ranks,
       const Workload& workload = {});
  Grid(const Grid&) = delete;
  Grid& operator=(const Grid&) = delete;
  ~Grid();

  int dimension() const { return dimension_; }
  Geometry geometry() const { return geometry_; }
  const Communicator& ranks() const { return ranks_; }
  const Axis& axis(int a) const { return axes_[a]; }
  std::int64_t global_cells() const;

  /// The owned cells, grown by `margin` layers of ghosts along the axes in use.
  Box owned(int margin = 0) const;

  /// The cells within `reach` of this one, along every axis in use.
  Box around(const Cell& cell, int reach) const {
    Box box{cell, {cell[0] + 1, cell[1] + 1, cell[2] + 1}};
    for (int a = 0; a < dimension_; ++a) {
      box.begin[a] -= reach;
      box.end[a] += reach;
    }
    return box;
  }

  /// Whether a cell, or a ghost, is one of the mesh's: not beyond a side that does not wrap.
  bool in_domain(const Cell& cell) const { return domain_.contains(cell); }

  Index stride(int a) const { return strides_[a]; }
  Index index(const Cell& cell) const {
    return origin_ + cell[0] + cell[1] * strides_[1] + cell[2] * strides_[2];
  }
  Cell cell_at(Index index) const;
  /// An owned cell's place in the whole mesh, with x fastest; and the inverse, for any cell.
  std::int64_t global_number(const Cell& cell) const;
  Cell numbered(std::int64_t number) const;

  Vec3 center(const Cell& cell) const {
    return {axes_[0].center[cell[0]], axes_[1].center[cell[1]], axes_[2].center[cell[2]]};
  }
  double volume(const Cell& cell) const {
    return axes_[0].measure[cell[0]] * axes_[1].measure[cell[1]] * axes_[2].measure[cell[2]];
  }
  /// Each component divided by the cell's width along its axis.
  Vec3 over_widths(const Cell& cell, Vec3 vector) const {
    for (int a = 0; a < dimension_; ++a) vector[a] *= axes_[a].inverse_width[cell[a]];
    return vector;
  }
  /// The area of the cell's lower face across axis `a`.
  double face_area(const Cell& cell, int a) const {
    const int b = (a + 1) % 3;
    const int c = (a + 2) % 3;
    return axes_[a].area[cell[a]] * axes_[b].measure[cell[b]] * axes_[c].measure[cell[c]];
  }

  /// The cell that holds a point of the domain, on the one rank that owns it.
  std::optional<Cell> locate(const Vec3& point) const;

  template <class T>
  Field<T> make_field(T value = {}, int stagger = 0) const {
    return Field<T>(field_size_, value, stagger);
  }

  /// Calls visit(cell, index) in storage order.
  template <class Visit>
  void for_each(const Box& box, Visit&& visit) const {
    for (int k = box.begin[2]; k < box.end[2]; ++k) {
      for (int j = box.begin[1]; j < box.end[1]; ++j) {
        const Index row = index({0, j, k});
        for (int i = box.begin[0]; i < box.end[0]; ++i) visit(Cell{i, j, k}, row + i);
      }
    }
  }

  /// Collective. Fills the ghosts that another rank owns or that wrap around, corners included.
  /// Ghosts beyond the other sides of the domain are left alone.
  void exchange(std::span<RealField* const> reals, std::span<ByteField* const> bytes = {}) const;
  void exchange(std::initializer_list<RealField*> reals,
                std::initializer_list<ByteField*> bytes = {}) const {
    exchange(std::span(reals.begin(), reals.size()), std::span(bytes.begin(), bytes.size()));
  }
  /// Collective. Sends bytes to the next rank below (0) or above (1) along an axis, and appends
  /// what the rank on the other side has sent. There is none beyond a side that does not wrap.
  void shift_bytes(int axis, int toward, std::span<const std::byte> bytes,
                   std::vector<std::byte>& received) const;
  const HaloTraffic& traffic() const;
  /// For what needs PETSc's DMDA.
  const Decomposition& decomposition() const { return *decomposition_; }

 private:
  int dimension_;
  Geometry geometry_;
  Communicator ranks_;
  std::array<Axis, 3> axes_;
  std::array<Index, 3> strides_{};
  Box domain_;  ///< The part of owned(kGhosts) that in_domain() accepts.
  Index origin_ = 0;
  Index field_size_ = 0;
  std::unique_ptr<Decomposition> decomposition_;
};

/// The owned cells and so many layers of ghosts, but none beyond a side that does not wrap.
Box within_domain(const Grid& grid, int layers);

/// The owned cells, numbered in the whole mesh.
Box global_block(const Grid& grid);

}  // namespace starstate
