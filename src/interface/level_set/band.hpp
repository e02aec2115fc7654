// Lists of the faces and cells near the interfaces, which all interface work walks. They follow
// from the cells' materials alone, and so are the same however the ranks share the mesh.
#pragma once

#include <array>
#include <vector>

#include "interface/level_set/level_set.hpp"

namespace starstate {

struct BandCell {
  Index index = 0;
  Cell cell{};
};

/// A face, named by the cell above it.
struct Face {
  BandCell upper;
  int axis = 0;
};

/// Stands for the number of a crossing that is not there.
inline constexpr int kNone = -1;

/// A face with more than one material in its four-cell stencil.
struct MixedFace : Face {
  /// The numbers of the crossings at the face below this one, at this one, and at the one above.
  std::array<int, 3> crossing{kNone, kNone, kNone};
};

/// An owned cell with a neighbour of another material.
struct SurfaceCell : BandCell {
  /// For face 2 axis + side (0 below, 1 above): its number among the crossings, or kNone.
  std::array<int, 6> crossing{kNone, kNone, kNone, kNone, kNone, kNone};

  /// Calls visit(number of the crossing, axis, side) for each face that an interface crosses.
  template <class Visit>
  void for_each_crossing(Visit&& visit) const {
    for (int face = 0; face < 6; ++face) {
      if (crossing[face] != kNone) visit(crossing[face], face / 2, face % 2);
    }
  }
};

class Band {
 public:
  explicit Band(const Grid& grid) : grid_(grid), layer_of_(grid.make_field<std::uint8_t>()) {}

  /// Collective.
  void rebuild(const LevelSet& level_set);
  /// Gives the distance kFar to the owned cells that have dropped out. Their ghosts on other ranks
  /// are then stale.
  void release_dropped(LevelSet& level_set);

  /// The faces between two materials, by axis and then in storage order: the owned cells', and
  /// the next ones along each axis, which reach into their stencils.
  const std::vector<Face>& crossings() const { return crossings_; }
  /// Those of the owned cells, in the same order.
  const std::vector<MixedFace>& mixed_faces() const { return mixed_faces_; }
  /// In storage order.
  const std::vector<SurfaceCell>& surface_cells() const { return surface_cells_; }

  /// Layer 1 is the surface cells, layer 2 their neighbours, and so on; layer 0 is the rest of the
  /// mesh. A ghost's number is right if the ghost lies at most kBandLayers - layer deep.
  int layer_of(Index cell) const { return layer_of_[cell]; }
  /// A layer's owned cells, and its ghosts down to that depth.
  const std::vector<BandCell>& layer(int number) const { return layers_[number - 1]; }
  /// The owned cells of all layers.
  const std::vector<BandCell>& owned() const { return owned_; }

 private:
  void find_crossings(const ByteField& material, int axis);
  void find_mixed_faces(int first_crossing);
  void find_surface_cells();
  void mark_surface_cells();
  void grow_layer(int number);

  const Grid& grid_;
  ByteField layer_of_;
  std::vector<Face> crossings_;
  std::vector<MixedFace> mixed_faces_;
  std::vector<SurfaceCell> surface_cells_;
  std::array<std::vector<BandCell>, kBandLayers> layers_;
  std::vector<BandCell> owned_;
  std::vector<Index> dropped_;
  std::vector<std::pair<Index, int>> crossing_sides_;  ///< Scratch: a cell, and 2 crossing + side.
};

}  // namespace starstate
