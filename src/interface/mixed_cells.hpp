// Cells that hold pieces of several materials, as the sources may see and change them.
// Every amount is per volume of the mesh's cell.
#pragma once

#include <span>

#include "flow/state.hpp"
#include "interface/solid_mechanics.hpp"
#include "materials/piece.hpp"

namespace starstate {

/// A cell has one velocity, one pressure and one total energy. That energy is the master: what the
/// pieces' own do not explain is shared among them by mass.
struct CellRecord {
  Index cell = 0;
  int first = 0;  ///< Of its pieces, which lie together in order of material.
  int count = 0;
  Vec3 momentum = {};
  double energy = 0;
  double pressure = 0;  ///< As FlowState stores it.
  double mass = 0;      ///< Of all its pieces.
  double volume = 0;    ///< Of all its pieces: 1 between steps.
  Acoustics acoustics = {};

  Vec3 velocity() const { return mass > 0 ? 1 / mass * momentum : Vec3{}; }
  double kinetic_energy() const { return 0.5 * dot(momentum, velocity()); }
  Primitive mean_state() const { return {mass / volume, velocity(), pressure}; }
};

/// Matter that enters a cell, or with a negative mass leaves it.
struct Gain {
  int material = 0;
  double mass = 0;
  double enthalpy = 0;  ///< Per mass.
  Vec3 velocity = {};
  double pressure = 0;  ///< This and the next give it a volume, in a cell that has none of it yet.
  double density = 0;

  double energy() const { return mass * (enthalpy + 0.5 * dot(velocity, velocity)); }
};

class MixedCells {
 public:
  MixedCells() = default;
  MixedCells(const MixedCells&) = delete;
  MixedCells& operator=(const MixedCells&) = delete;
  virtual ~MixedCells() = default;

  /// A source may change their momentum and energy, and a piece's energy or material.
  virtual std::span<CellRecord> owned() = 0;
  virtual std::span<Piece> pieces(const CellRecord& record) = 0;

  /// Of a mixed cell, which may be a ghost within the domain. Empty if it lacks the material.
  virtual Piece piece_at(int material, Index cell) const = 0;
  /// The part of any such cell's volume, or a pure one's, that a material fills.
  virtual double fraction(int material, Index cell) const = 0;
  virtual const CellRecord& record_at(Index cell) const = 0;

  /// At the next close(), an owned cell gains a void. Its pieces leave that void the part `gap` of
  /// their volumes, and more if they pull on it and have no strength.
  virtual void open_void(Index cell, int void_material, double gap) = 0;

  /// To an owned cell, pure or mixed. A material that is new to it arrives at the next close().
  virtual void gain(Index cell, const Gain& more) = 0;

  /// For a run with strength. They must outlive every step.
  virtual void set_solids(SolidMechanics* solids) = 0;

  /// Collective. Brings each cell's pieces back to one pressure, and the flow's state and the
  /// ghosts of the pieces up to date. The time loop does so after the last source.
  virtual void close() = 0;
};

}  // namespace starstate
