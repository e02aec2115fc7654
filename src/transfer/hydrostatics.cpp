#include "transfer/hydrostatics.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "interface/wall_thresholds.hpp"

namespace starstate::transfer {
namespace {

double fall_of(const Vec3& gravity, const Extent& box) {
  const Vec3 widths = box.widths();
  return norm({gravity[0] * widths[0], gravity[1] * widths[1], gravity[2] * widths[2]});
}

}  // namespace

// A symmetric pressure is the same at both points. The formula is whichever it is nearer to.
bool bears_weight(const Region& region, const Vec3& gravity, const Vec3& center, double reach) {
  if (region.hydrostatic) return true;
  if (!region.varying || norm(gravity) == 0) return false;
  const Vec3 down = reach / norm(gravity) * gravity;
  const Primitive below = region.varying->at(center + down, 0);
  const Primitive above = region.varying->at(center - down, 0);
  const double weight = (below.density + above.density) * dot(gravity, down);
  return std::abs(below.pressure - above.pressure - weight) <
         std::abs(below.pressure - above.pressure);
}

std::vector<double> layer_pressures(std::span<const Filling> pieces, double fall) {
  std::vector<double> layers(pieces.size());
  if (pieces.size() < 2 || fall == 0) return layers;
  std::vector<std::size_t> order(pieces.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t k) { return pieces[k].density(); });
  const Filling whole = std::accumulate(pieces.begin(), pieces.end(), Filling{});
  if (whole.mass == 0) return layers;
  double top = -0.5 * fall;
  double on_top = 0;
  double mean = 0;
  for (const std::size_t k : order) {
    const double depth = fall * pieces[k].volume / whole.volume;
    const double density = pieces[k].density();
    layers[k] = on_top - density * top;
    mean += pieces[k].mass / whole.mass * (on_top + 0.5 * density * depth);
    top += depth;
    on_top += density * depth;
  }
  for (double& layer : layers) layer -= mean;
  return layers;
}

double raise_pressure(Filling& own, const MaterialLaw& law, double rise) {
  if (own.mass == 0 || rise == 0) return 0;
  const double density = own.density();
  const double now = pressure(law.eos, density, (own.energy - own.kinetic_energy()) / own.mass);
  const double next = std::max(now + rise, std::min(now, law.exerted({density, {}, -kInfinity})));
  const double added = own.volume * (law.energy_density({density, {}, next}) -
                                     law.energy_density({density, {}, now}));
  own.energy += added;
  return added;
}

Hydrostatics::Hydrostatics(const Donor& donor, const Target& target, bool is_copy)
    : donor_(donor), origin_(donor.mapping.offset()) {
  for (int a = 0; a < target.grid.dimension() && !is_copy; ++a) {
    const bool is_shared = a < donor.mesh.dimension() && donor.mapping.is_aligned(a);
    (is_shared ? shared_ : lacked_)[a] = target.gravity[a];
  }
  // A deck that has only a snapshot cannot say what rests. Around a centre or an axis, all does.
  rests_.assign(target.materials.size(),
                !target.initial.has_background_state && donor.mapping.has_radius());
  const double reach = 0.5 * (donor.mesh.faces.back().back() - donor.mesh.faces.back().front());
  for (const Region& region : target.initial.regions) {
    if (bears_weight(region, lacked_, origin_, reach)) rests_[region.material] = true;
  }
}

double Hydrostatics::potential_of(const Cell& cell) const {
  return is_needed() ? dot(shared_, donor_.extent_of(host_of(cell)).center()) : 0;
}

double Hydrostatics::fall_across(const Cell& cell) const {
  return fall_of(shared_, donor_.extent_of(cell));
}

double Hydrostatics::fall_in_target(const Extent& box) const {
  return fall_of(shared_ + lacked_, box);
}

// A sliver that a wall leaves has the state of its host, which a snapshot does not name. Of the
// neighbours that could be hosts, it is the one whose pressure is nearest.
Cell Hydrostatics::host_of(const Cell& cell) const {
  const std::size_t own = donor_.window.place_of(cell);
  if (donor_.open_at(own) >= kLeastHost) return cell;
  Cell host = cell;
  double least = kInfinity;
  for (int n = 0; n < 27; ++n) {
    const Cell near{cell[0] + n % 3 - 1, cell[1] + n / 3 % 3 - 1, cell[2] + n / 9 - 1};
    if (!donor_.window.contains(near)) continue;
    const std::size_t place = donor_.window.place_of(near);
    const double difference = std::abs(donor_.pressure[place] - donor_.pressure[own]);
    if (donor_.open[place] < kLeastHost || difference >= least) continue;
    least = difference;
    host = near;
  }
  return host;
}

}  // namespace starstate::transfer
