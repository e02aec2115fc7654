// Every interface in two fields: each cell's material, and its distance to the nearest interface.
// A material's level set is that distance, signed by whether the cell holds the material (a
// "regional" level set), so materials can neither overlap nor leave a void, however many there are.
// Distances are counted in cells, so that the band and its stencils are the same on any grading.
#pragma once

#include <optional>

#include "flow/sides.hpp"
#include "starstate/eos/model.hpp"

namespace starstate {

/// Layers of cells on each side of an interface in which the distance is kept.
inline constexpr int kBandLayers = 4;

/// The distance of every cell outside the band.
inline constexpr double kFar = kBandLayers + 2;

/// A cell holds its distance to the nearest interface only. What that says of each of its walls:
enum Crowding : std::uint8_t {
  kClear,        ///< It has one wall, and depth behind it.
  kBesideRidge,  ///< It has one wall, and the ridge towards another lies in the next cell.
  kShallow,      ///< It has one wall, but another is so close behind that the slope is lost.
  kPinched,      ///< It has several, and the distance may be that of any.
};

/// A piece of interface as one cell sees it, in cells.
struct Wall {
  Vec3 normal;  ///< Away from the cell.
  double distance = 0;
};

class LevelSet {
 public:
  LevelSet(const Grid& mesh, const BoundaryOptions& boundaries, int material_count)
      : grid(mesh),
        material(mesh.make_field<std::uint8_t>()),
        distance(mesh.make_field(kFar)),
        crowded(mesh.make_field<std::uint8_t>()),
        sides_(mesh, boundaries),
        material_count_(material_count) {}

  const Grid& grid;
  ByteField material;
  /// While the interface moves, negative in a cell that it has passed.
  RealField distance;
  /// A Crowding, on both sides of each of the band's crossings, and stale elsewhere.
  ByteField crowded;

  /// How deep a cell lies in material `of`: negative outside it.
  double depth(int of, Index cell) const {
    return material[cell] == of ? distance[cell] : -distance[cell];
  }

  /// How a cell counts at its face with another. One beside a ridge is shallow, or else clear.
  Crowding crowding(Index cell, Index across) const;

  /// Whether the neighbour of a cell lies across an interface, at a depth that is in doubt.
  bool is_crowded_across(Index cell, Index next) const {
    return material[next] != material[cell] && crowded[next] && crowding(next, cell) != kClear;
  }

  /// The interface that crosses a cell's face below (-1) or above (1), if the cell is crowded and
  /// either it or the one across can tell where that interface is.
  std::optional<Wall> wall_of(Index cell, int axis, int outward) const;

  /// The slope of the depth in the material across such a face, at the face's middle.
  Vec3 slope_at_face(Index cell, int axis, int outward) const;

  /// For a face between two materials, the distances of the cells below and above it to the
  /// interface that crosses it.
  std::array<double, 2> distances_across(Index upper, int axis) const;
  double slope_across(Index upper, int axis) const {
    const auto [below, above] = distances_across(upper, axis);
    return below + above;
  }

  /// The gradient of the depth in a cell's own material, per cell. It is one-sided across an
  /// interface, and so sees a sheet only one cell thick.
  Vec3 gradient(Index cell) const;

  /// From an owned cell to the surface of material `of`, in the units of the mesh and negative
  /// inside. It levels off at kFar cells.
  double signed_distance(int of, Index cell) const;

  /// Whether a material holds any cell within `reach` cells, along every axis, of this one.
  bool is_within(int reach, const Cell& place, int of) const;

  /// Collective.
  void fill_ghosts();
  void fill_distance_ghosts();

 private:
  bool is_flat_between(Index cell, Index across) const;
  Vec3 slope_within(Index cell) const;
  double physical_distance(Index cell, double cells) const;
  bool is_near(int other, Index cell) const;
  void fill_distance_beyond_sides();

  DomainSides sides_;
  int material_count_;
};

}  // namespace starstate
