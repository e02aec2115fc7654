// Hands back what the moving faces have swept, one axis at a time. A face that has moved up has
// made the cell below it larger, and that slab now goes to the cell above. Mass, momentum, energy
// and carried fields go with the same parcels, so each is conserved to rounding.
#pragma once

#include <vector>

#include "interface/conservative/parcels.hpp"

namespace starstate::conservative {

class Remap {
 public:
  /// The arguments must outlive it.
  Remap(const InterfaceContext& context, const Constituents& constituents)
      : context_(context), parcels_(context, constituents) {}

  /// Writes the records of the owned cells into `result`. Reads the ghosts of the state and of the
  /// carried fields, and changes the owned cells of the latter.
  void along(int axis, const Donors& donors, CellStore& result);

 private:
  /// A parcel on its way into a cell, and what turns its amounts into that cell's.
  struct Arrival {
    const Parcel* parcel = nullptr;
    double scale = 1;
    int donor = kNone;  ///< The zone's cell whose carried fields it brings.
  };
  /// From below, from above, and the cell's own.
  using Arrivals = std::array<Arrival, 3>;

  void split_donors(int axis, const Donors& donors);
  void cross_sides(int axis, const Donors& donors);
  Arrivals arrivals_of(int axis, const Donors& donors, int cell) const;
  void gather(const Arrivals& arrivals, CellRecord& record, CellStore& result);
  double carried_by(const Arrival& arrival, const CarriedField& field, const Donors& donors) const;
  void carry(int axis, const Donors& donors, CarriedField& field);

  InterfaceContext context_;
  Parcels parcels_;
  std::vector<Parcel> passing_;  ///< Through each face of the axis.
  std::vector<Parcel> kept_;     ///< By each cell.
  std::vector<Piece> merged_;
  std::vector<double> amounts_;
};

}  // namespace starstate::conservative
