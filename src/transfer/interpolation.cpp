#include "transfer/interpolation.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "output/stencil.hpp"

namespace starstate::transfer {
namespace {

constexpr double kFarAway = std::numeric_limits<float>::max();

struct Corner {
  Cell cell{};
  std::size_t place = 0;
  double weight = 0;
};

// The first is the cell that holds the point.
using Corners = std::array<Corner, 8>;

std::optional<Corners> corners_around(const Donor& donor, const Vec3& image) {
  Stencil stencil;
  for (int a = 0; a < donor.mesh.dimension(); ++a) {
    const std::vector<double>& faces = donor.mesh.faces[a];
    if (image[a] < faces.front() || image[a] > faces.back()) return std::nullopt;
    stencil.axes[a] = bracket(faces, image[a]);
  }
  Corners corners;
  for (int corner = 0; corner < std::ssize(corners); ++corner) {
    const Cell cell = stencil.cell(corner);
    if (!donor.window.contains(cell)) return std::nullopt;
    corners[corner] = {cell, donor.window.place_of(cell), stencil.weight(corner)};
  }
  return corners;
}

double level_set_at(const Donor& donor, const Corners& corners, int material) {
  if (donor.level_sets[material].empty()) return -kFarAway;
  double sum = 0;
  for (const Corner& corner : corners)
    sum += corner.weight * donor.level_sets[material][corner.place];
  return sum;
}

// Of the materials around a point, the one that it lies deepest in.
int material_at(const Donor& donor, const Corners& corners) {
  int deepest = donor.material_at(corners.front().place);
  for (const Corner& corner : corners) {
    const int other = donor.material_at(corner.place);
    if (other == deepest || corner.weight == 0) continue;
    if (level_set_at(donor, corners, other) < level_set_at(donor, corners, deepest))
      deepest = other;
  }
  return deepest;
}

// Leaves all the weight to the corners of one material.
void keep_to(const Donor& donor, int material, Corners& corners) {
  double total = 0;
  for (Corner& corner : corners) {
    if (donor.material_at(corner.place) != material) corner.weight = 0;
    total += corner.weight;
  }
  for (Corner& corner : corners) corner.weight /= total;
}

// By how much the pressure of the cell's main material would be higher at the point, at rest.
double head_to(const Transfer& transfer, const Corner& corner, const Vec3& point) {
  const Donor& donor = transfer.donor();
  const Hydrostatics& hydrostatics = transfer.hydrostatics();
  const int own = donor.material_at(corner.place);
  double head = donor.own_density(corner.place) *
                (hydrostatics.potential_at(point) - hydrostatics.potential_of(corner.cell) +
                 hydrostatics.head_gained(donor.deck_material[own], point));
  std::vector<Filling> pieces;
  for (int m = 0; m < std::ssize(donor.volumes); ++m) {
    if (const double volume = donor.volumes[m][corner.place]; volume > 0)
      pieces.push_back({m, volume, donor.masses[m][corner.place]});
  }
  const std::vector<double> layers = layer_pressures(pieces, hydrostatics.fall_across(corner.cell));
  for (std::size_t k = 0; k < pieces.size(); ++k) head += pieces[k].material == own ? layers[k] : 0;
  return head;
}

// A head that would leave the material no valid state is left out.
void add_head(const Transfer& transfer, const Corners& corners, const Vec3& point,
              SeedSample& sample) {
  double pressure = sample.state.pressure;
  for (const Corner& corner : corners) {
    if (corner.weight > 0) pressure += corner.weight * head_to(transfer, corner, point);
  }
  if (pressure > lowest_pressure(transfer.target().materials[sample.material].eos))
    sample.state.pressure = pressure;
}

void add_carried(const Transfer& transfer, const Corners& corners, SeedSample& sample) {
  const FieldRegistry& fields = transfer.target().fields;
  for (std::size_t n = 0; n < fields.size(); ++n) {
    if (!fields[n].is_carried()) continue;
    double& amount = sample.carried.emplace_back();
    const Values& values = transfer.donor().fields[n];
    if (values.empty() || fields[n].owner != sample.material) continue;
    for (const Corner& corner : corners)
      amount += corner.weight * sample.state.density * values[corner.place];
  }
}

}  // namespace

std::optional<SeedSample> interpolate(const Transfer& transfer, const Vec3& point) {
  const Donor& donor = transfer.donor();
  const Vec3 image = donor.mapping.to_donor(point);
  std::optional<Corners> corners = corners_around(donor, image);
  if (!corners) return std::nullopt;
  const int material = material_at(donor, *corners);
  SeedSample sample{
      donor.deck_material[material], {}, std::abs(level_set_at(donor, *corners, material))};
  if (sample.material == kUnknownMaterial) return sample;
  keep_to(donor, material, *corners);
  Primitive& state = sample.state;
  for (const auto& [cell, place, weight] : *corners) {
    if (weight == 0) continue;
    state = state + weight * Primitive{donor.own_density(place), donor.velocity_at(place),
                                       donor.pressure[place]};
  }
  if (donor.mapping.has_radius()) {
    // Inside the first centre, the radial velocity falls to zero on the axis.
    const int axis = donor.mapping.radial_axis();
    const std::vector<double>& faces = donor.mesh.faces[axis];
    if (faces[0] == 0) state.velocity[axis] *= std::min(1.0, 2 * image[axis] / faces[1]);
  }
  state.velocity = donor.mapping.to_target(state.velocity, point);
  if (transfer.hydrostatics().is_needed()) add_head(transfer, *corners, point, sample);
  add_carried(transfer, *corners, sample);
  return sample;
}

std::string material_name_at(const Donor& donor, const Vec3& point) {
  const std::optional<Corners> corners = corners_around(donor, donor.mapping.to_donor(point));
  return corners ? donor.mesh.materials[material_at(donor, *corners)] : "";
}

}  // namespace starstate::transfer
