// Closes a cell: finds the one pressure p at which its pieces fill its volume V,
//
//     sum over the pieces of V_k(p) = V,
//
// by Newton's method within a bracket. constituent.hpp gives each V_k(p). A void takes whatever the
// others leave, and is gone once they leave nothing. After Miller and Puckett (J. Comput. Phys.
// 128, 1996).
#pragma once

#include <span>
#include <vector>

#include "interface/mixed_cells.hpp"
#include "materials/constituent.hpp"

namespace starstate::conservative {

class Equilibrium {
 public:
  /// The constituents must outlive it.
  explicit Equilibrium(const Constituents& constituents) : constituents_(constituents) {}

  /// From the record's momentum and energy and the pieces' masses, sets all else. Its pressure is
  /// the first guess. Its count falls if a void closes.
  void close(CellRecord& record, std::span<Piece> pieces, double volume);

  /// The same without the acoustics.
  void relax(CellRecord& record, std::span<Piece> pieces, double volume);

  /// Sets the record's acoustics, which follow from its pieces alone.
  void describe(CellRecord& record, std::span<const Piece> pieces) const;

  /// The volume of the pieces at their highest densities.
  double least_volume(std::span<const Piece> pieces) const;

 private:
  struct Search {
    double volume = 0;
    double floor = 0;  ///< The lowest pressure that every piece can exert.
  };

  void close_pure(CellRecord& record, Piece& piece, double volume) const;
  bool close_around_void(CellRecord& record, std::span<Piece> pieces, double volume);
  void equilibrate(CellRecord& record, std::span<Piece> pieces, double volume);
  Search begin_paths(const CellRecord& record, std::span<const Piece> pieces, double volume);
  double find_pressure(const Search& search, double guess);
  bool finish_linearly(double pressure, double rise);
  void fit_volumes(const Search& search, double pressure);
  void share_rest_of_energy(const CellRecord& record, std::span<Piece> pieces) const;

  const Constituents& constituents_;
  std::vector<Path> paths_;
};

}  // namespace starstate::conservative
