// What the zone's cells hold within a step, by blocks. Every amount is per volume of the mesh's
// cell. A block has a layer for each material that any of its cells holds:
//
//       lane         0    1    2    3
//       water        1    1   0.3   0       A pure cell and a mixed one differ only in how many
//       air          0    0   0.7   1       layers they have a volume in.
//
// From the stages to the end of the remap this is the master copy of those cells.
#pragma once

#include <vector>

#include "interface/conservative/mixtures.hpp"
#include "interface/conservative/zone.hpp"

namespace starstate::conservative {

/// A set of materials in one word. Beyond 64 they share bits, which only costs some planes.
constexpr std::uint64_t material_bit(int material) {
  return std::uint64_t{1} << (static_cast<unsigned>(material) % 64U);
}

/// The pieces of one material in a block. As in Piece.
struct PieceBlock {
  Lanes volume{};
  Lanes mass{};
  Lanes energy{};
};

struct Layer : PieceBlock {
  Lanes fraction{};  ///< Of the cell's present volume.
};

struct MotionBlock {
  Lanes energy{};  ///< Internal and kinetic.
  std::array<Lanes, 3> momentum{};
};

/// As in CellRecord.
struct TotalBlock : MotionBlock {
  Lanes mass{};
  Lanes volume{};
  Lanes pressure{};                               ///< The first guess of the cell's next closing.
  std::array<std::uint64_t, kLanes> materials{};  ///< By material_bit().
  LaneSet mixed = 0;
};

class ZoneState {
 public:
  /// The arguments must outlive it.
  ZoneState(const InterfaceContext& context, const Constituents& constituents, Zone& zone);

  /// Forgets all cells, and makes room for the zone's blocks.
  void clear();
  /// Takes a block as it was when the step began, with its lanes outside the zone. Leaves the sums.
  void load(const Block& block, const Mixtures& mixtures);
  /// Works out all that follows from the layers' volumes and masses.
  void sum_up(int block);
  /// Collective. Copies the owned cells into their ghosts.
  void exchange();
  /// Collective. Gives the owned cells back, to the flow's fields and to the mixtures.
  void store(Mixtures& mixtures);

  TotalBlock& totals(int block) { return totals_[block]; }
  const TotalBlock& totals(int block) const { return totals_[block]; }

  /// Zero, for a layer that is empty, if the block lacks the material.
  int layer_number(int block, int material) const {
    return numbers_[block * materials_ + material];
  }
  const Layer& layer(int block, int material) const {
    return layers_[layer_number(block, material)];
  }
  Layer& layer_at(int number) { return layers_[number]; }
  const Layer& layer_at(int number) const { return layers_[number]; }
  /// Adds an empty one if need be, which may move the others in memory.
  int provide_layer(int block, int material) {
    int& number = numbers_[block * materials_ + material];
    if (number != 0) return number;
    layers_.emplace_back();
    return number = static_cast<int>(layers_.size()) - 1;
  }
  std::size_t layer_count() const { return layers_.size(); }
  /// Calls visit(material, number) in order of material.
  template <class Visit>
  void for_each_layer(int block, Visit&& visit) const {
    for (int material = 0; material < materials_; ++material) {
      if (const int number = layer_number(block, material); number != 0) visit(material, number);
    }
  }

  /// Asks for a block's memory.
  [[gnu::always_inline]] void prefetch_block(int block) const {
    prefetch(&totals_[block]);
    for (int material = 0; material < materials_; ++material) prefetch(&layer(block, material));
  }

  /// One cell as a record, without its index and its acoustics.
  CellRecord read(const Slot& slot, std::vector<Piece>& pieces) const;
  /// The inverse, which leaves the sums.
  void write(const Slot& slot, const CellRecord& record, std::span<const Piece> pieces);

 private:
  LaneSet store_pure_cells(const Block& block, int material, Mixtures& mixtures) const;

  InterfaceContext context_;
  const Constituents& constituents_;
  Zone& zone_;
  int materials_;
  int dimension_;
  std::vector<TotalBlock> totals_;
  std::vector<Layer> layers_;
  std::vector<int> numbers_;  ///< Of the layers, by block and material.
  std::vector<Piece> pieces_;
};

}  // namespace starstate::conservative
