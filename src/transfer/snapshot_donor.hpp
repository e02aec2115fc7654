// A snapshot as the donor of a transfer. A carried field is read under its own name if the snapshot
// has it, and otherwise from the field that shows it.
#pragma once

#include <array>
#include <string_view>

#include "output/snapshot_reader.hpp"
#include "transfer/donor.hpp"

namespace starstate::transfer {

/// A field of a snapshot that shows something which matter carries.
struct ShownQuantity {
  std::string_view field;
  std::string_view loss;  ///< What the user is told if a seed cannot keep it.
};

inline constexpr std::array<ShownQuantity, 4> kShownQuantities{
    {{"equivalent_stress",
      "its stress and plastic strain are lost in a material that now has no 'strength'"},
     {"damage", "its damage is lost in a material that now has no 'spall_stress' or 'damage'"},
     {"latent_heat",
      "stored latent heat is lost; it is kept for a liquid that has a 'phase_change', but without "
      "the "
      "field latent_heat_NAME only in the cells that the liquid mostly fills"},
     {"unburnt",
      "its unburnt explosive will never burn, and that energy is lost; it is kept with "
      "'scheme.interface: conservative' for a material that has a 'detonation_speed', from a "
      "snapshot with the field unreleased_energy_NAME. Run the first deck again to write one, or "
      "start from a time after the burn"}}};

struct SnapshotDonor {
  Donor donor;
  /// Whether some of each of kShownQuantities, in this rank's cells, has no place in the target.
  std::array<bool, kShownQuantities.size()> loses{};
};

/// Throws std::runtime_error with the cause alone.
SnapshotDonor read_donor(const SnapshotReader& file, const Target& target);

}  // namespace starstate::transfer
