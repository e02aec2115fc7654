// Turns a deck's regions into cells with true volume fractions.
#pragma once

#include <vector>

#include "geometry/dissection.hpp"
#include "interface/conservative/mixtures.hpp"

namespace starstate::conservative {

/// What the initial state holds in a box.
struct Painting {
  CellRecord record;
  std::vector<Piece> pieces;
  Primitive state;  ///< The mean.
};

class Painter {
 public:
  /// The arguments must outlive it.
  Painter(const InterfaceContext& context, const Constituents& constituents,
          const InitialState& initial);

  /// Collective. Gives each owned cell its content. Returns the regions that took nothing.
  std::vector<int> paint(Mixtures& mixtures);

  /// Takes a snapshot's state from the box's centre. Valid until the next call.
  const Painting& paint_film(const Extent& box) { return paint_box(box, nullptr); }
  /// Gives a part of the last film to another material.
  const Painting& add_to_film(int material, double fraction, const Primitive& state);

 private:
  struct Patch {
    int material = 0;
    double fraction = 0;
    Primitive state;
  };

  const Painting& paint_box(const Extent& box, const Cell* seeded);
  void add_seed(const Cell& cell, const Portion& background);
  void overlay(const Cell& cell);
  void level_pressures(const Extent& box);
  void gather();

  InterfaceContext context_;
  const Constituents& constituents_;
  const InitialState& initial_;
  RegionShares shares_;
  Equilibrium equilibrium_;
  std::vector<std::int64_t> boxes_taken_;  ///< By region.
  std::vector<Patch> patches_;
  std::vector<Filling> fillings_;
  std::vector<Piece> closed_pieces_;
  Painting painting_;
  /// g . (cell - host): a group of cut cells has the pressure of its host's centre.
  double head_ = 0;
};

}  // namespace starstate::conservative
