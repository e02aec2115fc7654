// The cells and faces near an interface, which the conservative method takes over for one step.
//
//       .   .   r   r   .        m  a mixed cell
//       .   r   c   c   r        c  a pure cell beside a cell of other content
//       r   c   m   m   c        r  a pure cell beside one of those
//       c   m   c   c   m        .  a cell of the vector kernel
//
// The m and c cells are the core: all their faces move with the flow. The r cells are its border.
// Their faces with the core move too, and the sweep gives them the fluxes of their other faces.
#pragma once

#include <array>
#include <bitset>
#include <vector>

#include "flow/sides.hpp"
#include "flow/stage.hpp"
#include "interface/conservative/cell_store.hpp"
#include "interface/walls.hpp"

namespace starstate::conservative {

/// The zone reaches this far into the ghosts. Those of the first layer have all their faces, so
/// that two ranks agree on every face that they share.
inline constexpr int kZoneDepth = 2;

struct ZoneCell {
  Index index = 0;
  Cell place{};
  bool is_owned = false;
  bool is_walled = false;  ///< Then it is of the core, and lacks the faces that are closed.
  int tap = kNone;         ///< For an owned cell of the border.
  /// By axis and side, the number of the face among those of its axis, if it moves.
  std::array<std::array<int, 2>, 3> faces{{{kNone, kNone}, {kNone, kNone}, {kNone, kNone}}};
};

struct MovingFace {
  Index upper = 0;  ///< The cell above it.
  int place = 0;    ///< Of that cell along the axis.
  /// The zone's cells below and above it. One is kNone if the face lies on a side of the domain.
  std::array<int, 2> cells{};
  double pressure = 0;  ///< In the current stage.
  double velocity = 0;
  double heat_flux = 0;  ///< See cooling_flux().
  double travel = 0;     ///< Since the step began.

  double power() const { return pressure * velocity + heat_flux; }  ///< Upward, per area.
  bool is_on_side() const { return cells[0] == kNone || cells[1] == kNone; }
  /// For a face on a side: which end of the axis that is.
  int end() const { return cells[1] == kNone ? 1 : 0; }
};

using MaterialSet = std::bitset<UINT8_MAX + 1>;

/// A cell along a side of the domain, and what lies beyond it.
struct EdgeContent {
  Index cell = 0;
  std::uint8_t content = 0;
  const MaterialSet* also = nullptr;  ///< Other materials that lie there, if any do.
};

class Zone {
 public:
  /// `walls` may be null.
  Zone(const Grid& grid, const Materials& materials, const Walls* walls);

  /// `content` must be valid in the ghosts. A cell is also of the core if it differs from what lies
  /// `beyond` it.
  void rebuild(const ByteField& content, std::span<const EdgeContent> beyond);

  const Grid& grid() const { return grid_; }
  const Walls* walls() const { return walls_; }
  bool is_buried(Index cell) const {
    return walls_ != nullptr && walls_->kinds()[cell] == Walls::kBuried;
  }
  /// In storage order.
  const std::vector<ZoneCell>& cells() const { return cells_; }
  int number_of(Index cell) const { return number_[cell]; }
  bool is_core(Index cell) const { return core_[cell] != 0; }
  std::vector<MovingFace>& faces(int axis) { return faces_[axis]; }
  const std::vector<MovingFace>& faces(int axis) const { return faces_[axis]; }

  /// The cells whose fluxes the kernel computes: all but the core and the voids.
  const MaterialRuns& runs() const { return runs_; }
  std::vector<TappedCell>& tapped() { return tapped_; }

  /// The open area of a cell's moving face over the volume of its fluid.
  double weight(const ZoneCell& cell, int axis, int side) const {
    const Axis& along = grid_.axis(axis);
    const double whole =
        side == 0 ? along.lower_weight[cell.place[axis]] : along.upper_weight[cell.place[axis]];
    return cell.is_walled ? whole * aperture(cell, axis, side) / capacity(cell) : whole;
  }
  double aperture(const ZoneCell& cell, int axis, int side) const {
    return cell.is_walled ? walls_->aperture(cell.index, axis, side) : 1;
  }
  /// The volume that its record stands for in the step, over that of the mesh's cell.
  double capacity(const ZoneCell& cell) const {
    return cell.is_walled ? walls_->capacity()[cell.index] : 1;
  }
  double volume(const ZoneCell& cell) const { return capacity(cell) * grid_.volume(cell.place); }

  /// Collective. Copies the records of the owned cells, by their numbers, into the ghosts.
  void exchange(CellStore& store);

 private:
  Box within_domain(int margin) const;
  void mark_core(const ByteField& content, std::span<const EdgeContent> beyond);
  void mark_moving_faces();
  void list_cells(const ByteField& content);
  void list_faces();
  void cut_runs(const ByteField& content);

  const Grid& grid_;
  const Walls* walls_;
  std::vector<std::uint8_t> voids_;
  ByteField core_;
  ByteField scratch_;  ///< The face_bit() of each moving face; then the material of each run.
  Field<int> number_;
  std::vector<ZoneCell> cells_;
  std::array<std::vector<MovingFace>, 3> faces_;
  std::vector<TappedCell> tapped_;
  MaterialRuns runs_;
  RecordHalo halo_;
};

}  // namespace starstate::conservative
