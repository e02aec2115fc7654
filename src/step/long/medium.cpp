#include "step/long/medium.hpp"

#include <algorithm>
#include <cmath>

#include "flow/packed_laws.hpp"

namespace starstate::long_step {

// A cell with no open face keeps its volume, as in WallForces::growth().
Pack Medium::wall_growth(const Strip& strip) const {
  const Walls* walls = cells_.walls;
  if (walls == nullptr) return 0;
  const Pack gain = strip.of(walls->held_after()) - strip.of(walls->held());
  if (!any_of(gain != 0)) return 0;
  Pack open = 0;
  for (int a = 0; a < grid().dimension(); ++a)
    open += aperture(a, strip.first) + aperture(a, strip.first + grid().stride(a));
  return select(open > 0, ratio(gain, capacity(strip)), 0.0);
}

// A cavitated cell is as stiff as it will be once its cavity has closed.
[[gnu::flatten]] Pack Medium::modulus(const Strip& strip) const {
  const Pack density = strip.of(state().density);
  Pack all = 0;
  for_each_matter(strip, [&](int material, LaneSet lanes) {
    const MaterialLaw& law = context_.laws[material];
    const Pack exerted = exerted_pressure(law.bounds, density, strip.of(state().pressure));
    all = select(lanes, bulk_modulus(law, density, exerted, lanes), all);
  });
  return all;
}

// Liquids alone, at their least pressure. One that is stretched below it holds a cavity.
Cushion Medium::cavity_in(const CellRecord& record) const {
  double cavity = 0;
  double compliance = 0;
  for (const Piece& piece : cells_.mixed->pieces(record)) {
    const MaterialLaw& law = context_.laws[piece.material];
    if (piece.density() < law.bounds.vapor_density) {
      cavity += piece.volume;
      continue;
    }
    const double modulus = law.bulk_modulus({piece.density(), {}, record.pressure});
    const double lack =
        record.pressure - pressure(law.eos, piece.density(), piece.energy / piece.mass);
    cavity += piece.volume * std::clamp(lack / modulus, 0.0, 1.0);
    compliance += piece.volume / modulus;
  }
  const double hardest = compliance > 0 ? std::pow(1 - cavity, 3) / compliance : 0;
  return {hardest, cavity, 0};
}

// The liquid's own rho c^2 would be the true limit. But the faces of a thin layer of it have so
// little mass that the substeps would have to be far shorter. So it counts with the square of its
// part of the cell, as the lighter face's mass does.
Cushion Medium::cushion(const CellRecord& record) const {
  double soft = 0;
  for (const Piece& piece : cells_.mixed->pieces(record))
    soft += context_.materials[piece.material].is_condensed() ? 0 : piece.volume;
  if (soft == 0 && record.pressure <= record.acoustics.min_pressure) return cavity_in(record);
  const double relaxed = record.acoustics.relaxed_modulus;
  const double hardest = record.acoustics.modulus * (1 - soft);
  if (hardest <= relaxed || soft == 0) return {relaxed};
  return {hardest, soft, soft * hardest * relaxed / (hardest - relaxed)};
}

// Youngs's weights, with each cell paired with its mirror image. A buried cell has no say.
Vec3 Medium::density_gradient(Index cell) const {
  const int dimension = grid().dimension();
  const auto stride = [&](int a) { return a < dimension ? grid().stride(a) : 0; };
  const RealField& density = state().density;
  const auto is_buried = [&](Index at) { return has_lane(buried(at), 0); };
  Vec3 gradient;
  for (int a = 0; a < dimension; ++a) {
    const Index across = stride((a + 1) % 3);
    const Index over = stride((a + 2) % 3);
    const auto rise = [&](Index at) {
      const auto beside = [&](Index next) { return density[is_buried(next) ? at : next]; };
      return is_buried(at) ? 0 : beside(at + stride(a)) - beside(at - stride(a));
    };
    const auto line = [&](Index at) {
      return 2 * rise(at) + (rise(at - across) + rise(at + across));
    };
    gradient[a] = 2 * line(cell) + (line(cell - over) + line(cell + over));
  }
  return gradient;
}

// The pieces are taken to lie in layers across the gradient of the density, the densest last.
void Medium::locate_masses() {
  tilts_.clear();
  for_each_strip(grid(), within_domain(grid(), 1), [&](const Strip& strip) {
    for_each_lane(mixed(strip), [&](int lane) {
      const Index cell = strip.first + lane;
      const std::span<const Piece> pieces = cells_.mixed->pieces(cells_.mixed->record_at(cell));
      double moment = 0;
      for (std::size_t k = 0; k < pieces.size(); ++k) {
        for (const Piece& other : pieces.first(k))
          moment += 0.5 * std::abs(pieces[k].mass * other.volume - other.mass * pieces[k].volume);
      }
      const Vec3 gradient = density_gradient(cell);
      if (moment > 0 && norm(gradient) > 0)
        tilts_.push_back({cell, moment / norm(gradient) * gradient});
    });
  });
}

// A mixed cell's pressure is that with half its mass on either side, or with none above it if it
// holds a void. The members of a group at a wall all have that of their host's centre.
void Medium::write_weighed_pressures(RealField& pressures) const {
  const RealField& density = state().density;
  for_each_strip(grid(), grid().owned(1),
                 [&](const Strip& strip) { strip.put(pressures, strip.of(state().pressure)); });
  for (const auto& [cell, moment] : tilts_) {
    const Cell place = grid().cell_at(cell);
    const double unborne =
        cells_.mixed->record_at(cell).acoustics.has_void ? 0.5 * density[cell] : 0;
    for (int a = 0; a < grid().dimension(); ++a) {
      const double shift = moment[a] * (1 - unborne / norm(moment));
      pressures[cell] -=
          shift * grid().axis(a).width[place[a]] * borne_gravity({place, cell}, a)[0];
    }
  }
  if (cells_.walls == nullptr) return;
  for_each_nonzero(
      grid(), within_domain(grid(), 1), cells_.walls->kinds(), [&](const Cell& cell, Index at) {
        if (cells_.walls->is_walled(at))
          pressures[at] +=
              density[at] * dot(context_.gravity, cells_.walls->offset_from_host(cell));
      });
}

void Medium::write_tilts(int axis, RealField& tilts) const {
  for (const auto& [cell, moment] : tilts_) tilts[cell] = moment[axis];
}

}  // namespace starstate::long_step
