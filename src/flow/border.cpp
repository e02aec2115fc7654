#include "flow/border.hpp"

#include "flow/dispatch.hpp"
#include "flow/packs.hpp"

namespace starstate {
namespace {

template <int D>
void find_block_rates(const UpdateContext& context, const CellRow& row, BorderBlock& block,
                      LaneSet lanes) {
  const int i = static_cast<int>(block.first - context.grid.index(row.start));
  const Cell first = shifted(row.start, 0, i);
  const Pack pressure = *block.pressure;
  std::array<Pack, D + 2> rates{};
  for (int a = 0; a < D; ++a) {
    const Axis& axis = context.grid.axis(a);
    const std::array weights{along(axis.lower_weight, a, first),
                             along(axis.upper_weight, a, first)};
    for (int v = 0; v < D + 2; ++v) {
      const auto passed = [&](int side) {
        const Pack flux = load(row.at(a, side)[v == D + 1 ? kEnergy : v] + i);
        return select(block.moving[a][side], 0.0,
                      weights[side] * (v == 1 + a ? flux - pressure : flux));
      };
      rates[v] += passed(0) - passed(1);
    }
  }
  for (int v = 0; v < D + 2; ++v) block.rate[v == D + 1 ? kEnergy : v].set(lanes, rates[v]);
  for_each_lane(lanes & ~lanes_of(keeps_mass(*block.mass, rates[0], context.stage.dt)),
                [&](int lane) { context.failed.push_back(shifted(first, 0, lane)); });
}

void stop_mass(const CellRow& row, int i, const BorderBlock& block, LaneSet lanes, int dimension) {
  for (int a = 0; a < dimension; ++a) {
    for (const int side : {0, 1})
      store(row.at(a, side)[0] + i, 0, mask_of(lanes & block.moving[a][side]));
  }
}

}  // namespace

[[gnu::flatten]] void Border::find_rates(const UpdateContext& context, const CellRow& row,
                                         const Run& run) {
  const Index start = context.grid.index(row.start);
  for (BorderBlock& block : in_row(row.start)) {
    prefetch(&block, 4);
    const int i = static_cast<int>(block.first - start);
    const LaneSet lanes = block.cells & lanes_between(run.begin - i, run.end - i);
    if (lanes == 0) continue;
    with_dimension(context.grid.dimension(),
                   [&]<int D>() { find_block_rates<D>(context, row, block, lanes); });
    if (context.sums_mass_fluxes) stop_mass(row, i, block, lanes, context.grid.dimension());
  }
}

}  // namespace starstate
