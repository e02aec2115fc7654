// The state of one mesh onto another, for a change of mesh and for a start from a snapshot alike.
// Each new cell takes the parts of the donor's cells that lie in it, so that mass, momentum and
// energy are kept. Every other field goes as its entry in the registry says.
//
//     donor           the typed state, from snapshot_donor or from held_state
//     cell_content    slopes and planes within a donor cell
//     overlaps        the parts that lie in a new cell
//     hydrostatics    what keeps a fluid at rest under gravity
//     interpolation   values at points, for the level set and for what lies beyond the sides
//     seed            a snapshot as the first region of a deck
#pragma once

#include <vector>

#include "flow/ledger.hpp"
#include "grid/views.hpp"
#include "transfer/overlaps.hpp"

namespace starstate::transfer {

class Transfer {
 public:
  Transfer(Donor donor, Target target);
  Transfer(const Transfer&) = delete;
  Transfer& operator=(const Transfer&) = delete;
  ~Transfer() = default;

  const Donor& donor() const { return donor_; }
  const Target& target() const { return target_; }
  const Hydrostatics& hydrostatics() const { return hydrostatics_; }

  /// From now on receive() also writes to those of these fields that stay in their place.
  void write_to(const PersistentState& state);

  /// Of an owned cell.
  Inherited receive(const Cell& cell, const Recipient& recipient);

  /// What this rank's cells have received beyond what the donor gave: the work of the head under
  /// `gravity`, and under `bodies` the fluid between the two meshes' drawings of a curved wall.
  const Ledger& ledger() const { return ledger_; }

 private:
  double weigh(std::span<const Part> parts);
  std::vector<double> carried_by(std::span<const Part> parts) const;
  void turn_stresses(const Vec3& point, std::vector<double>& carried) const;
  void fill_places(const Cell& cell, std::span<const Part> parts, double covered,
                   const Vec3& point);
  double head_at(const Part& part, const Vec3& point) const;
  void book_walls(const Cell& cell, std::span<const Part> parts, double open);
  double level(const Cell& cell, std::span<const Part> parts, const Recipient& recipient,
               std::vector<Filling>& fillings) const;

  Donor donor_;
  Target target_;
  Hydrostatics hydrostatics_;
  Overlaps overlaps_;
  Ledger ledger_;
  std::vector<std::size_t> carried_;  ///< Places in the registry.
  std::vector<std::pair<std::size_t, RealField*>> placed_;
  std::vector<double> weights_;  ///< Of the present cell's parts.
};

}  // namespace starstate::transfer
