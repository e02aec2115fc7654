#include "transfer/snapshot_donor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

namespace starstate::transfer {
namespace {

class Reading {
 public:
  Reading(const SnapshotReader& file, const Target& target, Donor& donor)
      : file_(file), target_(target), donor_(donor) {}

  void read_flow() {
    donor_.material = read("material");
    donor_.density = read("density");
    donor_.pressure = read("pressure");
    donor_.velocity = file_.read("velocity", donor_.window, 3);
    donor_.internal_energy = read_if_there("internal_energy");
    const std::vector<std::string>& names = donor_.mesh.materials;
    for (const std::string& name : names)
      donor_.level_sets.push_back(read_if_there("level_set_" + name));
    for (const double number : donor_.material) {
      if (number >= 0 && number < static_cast<double>(names.size())) continue;
      throw std::runtime_error(fmt::format("it has no name for its material {}", number));
    }
    const auto has_fraction = [&](const std::string& name) {
      return file_.has("fraction_" + name);
    };
    if (file_.has("mass_fraction_" + names.front()) && std::ranges::all_of(names, has_fraction))
      read_pieces();
  }

  void read_carried() {
    for (std::size_t n = 0; n < target_.fields.size(); ++n) {
      const FieldSpec& spec = target_.fields[n];
      if (!spec.is_carried()) continue;
      Values& values = donor_.fields[n] = file_.has(spec.name) ? read(spec.name) : recover(spec);
      if (std::ranges::any_of(values, [](double value) { return std::isnan(value); }))
        throw std::runtime_error(fmt::format("its {} is not a number everywhere", spec.name));
      // The new run's clock starts at zero.
      if (spec.meaning == Meaning::kTime && !values.empty()) {
        const double now = file_.time();
        for (double& time : values) time -= now;
      }
    }
  }

  // Whether a cell shows the quantity, and none of its materials has a field that has taken it.
  bool loses(std::string_view shown) const {
    const Values values = read_if_there(std::string(shown));
    std::vector<int> keepers;
    for (std::size_t n = 0; n < target_.fields.size(); ++n) {
      const FieldSpec& spec = target_.fields[n];
      if (spec.shown_in != shown || donor_.fields[n].empty()) continue;
      keepers.push_back(number_of(spec.owner));
      if (is_hidden_in_places(spec, values)) return true;
    }
    for (std::size_t place = 0; place < values.size(); ++place) {
      const auto is_there = [&](int material) { return donor_.volume_of(material, place) > 0; };
      if (values[place] > 0 && std::ranges::none_of(keepers, is_there)) return true;
    }
    return false;
  }

 private:
  Values read(const std::string& name) const { return file_.read(name, donor_.window); }
  Values read_if_there(const std::string& name) const {
    return file_.has(name) ? read(name) : Values{};
  }

  // The donor's number for one of the deck's materials, or one past the last.
  int number_of(int material) const {
    const std::vector<int>& all = donor_.deck_material;
    return static_cast<int>(std::ranges::find(all, material) - all.begin());
  }

  // A body has a name and a fraction, but no mass.
  void read_pieces() {
    for (const std::string& name : donor_.mesh.materials) {
      if (!file_.has("mass_fraction_" + name)) continue;
      donor_.volumes.push_back(read("fraction_" + name));
      donor_.masses.push_back(read("mass_fraction_" + name));
    }
    if (donor_.volumes.size() < donor_.mesh.materials.size()) leave_out_bodies();
    for (Values& masses : donor_.masses) {
      for (std::size_t place = 0; place < masses.size(); ++place)
        masses[place] *= donor_.density[place];
    }
  }

  // The fluid of a cut cell fills it, and a covered cell has the last fluid that was there.
  void leave_out_bodies() {
    for (std::size_t place = 0; place < donor_.material.size(); ++place) {
      double fluid = 0;
      for (const Values& volume : donor_.volumes) fluid += volume[place];
      const std::vector<Values>& shares = fluid > 0 ? donor_.volumes : donor_.masses;
      const auto largest =
          std::ranges::max_element(shares, {}, [&](const Values& own) { return own[place]; });
      const std::size_t own = largest - shares.begin();
      donor_.material[place] = static_cast<double>(own);
      for (std::size_t m = 0; m < donor_.volumes.size(); ++m) {
        double& volume = donor_.volumes[m][place];
        volume = fluid > 0 ? volume / fluid : m == own ? 1 : 0;
      }
      // Fractions in single precision add up to no more than this.
      donor_.open.push_back(static_cast<float>(fluid) > 1 - kFloatRounding ? 1 : fluid);
    }
  }

  Values recover(const FieldSpec& spec) const {
    if (spec.meaning == Meaning::kDeviator) return recover_deviator(spec);
    if (!spec.from_shown) return {};
    Values values = read_if_there(spec.shown_in);
    for (std::size_t place = 0; place < values.size(); ++place) {
      // An energy is shown only for the material that fills most of the cell.
      const bool is_anothers = spec.meaning == Meaning::kStoredEnergy &&
                               donor_.deck_material[donor_.material_at(place)] != spec.owner;
      values[place] = is_anothers ? 0 : spec.from_shown(values[place]);
    }
    return values;
  }

  bool is_hidden_in_places(const FieldSpec& spec, const Values& shown) const {
    if (spec.meaning != Meaning::kStoredEnergy || file_.has(spec.name)) return false;
    const int owner = number_of(spec.owner);
    for (std::size_t place = 0; place < shown.size(); ++place) {
      if (shown[place] > 0 && donor_.volume_of(owner, place) < 1) return true;
    }
    return false;
  }

  // A snapshot shows the whole stress, as a mean over the cell. The solids there share it.
  Values recover_deviator(const FieldSpec& spec) const {
    const auto name_of = [](int a, int b) { return std::string("stress_") + "xyz"[a] + "xyz"[b]; };
    if (!file_.has(name_of(0, 0))) return {};
    Values values = read_if_there(name_of(spec.axes[0], spec.axes[1]));
    for (int a = 0; a < 3 && spec.axes[0] == spec.axes[1]; ++a) {
      const Values normal = read(name_of(a, a));
      for (std::size_t place = 0; place < values.size(); ++place)
        values[place] -= normal[place] / 3;
    }
    std::vector<int> solids;
    for (const FieldSpec& other : target_.fields) {
      if (other.meaning == Meaning::kDeviator && other.axes == spec.axes)
        solids.push_back(number_of(other.owner));
    }
    const Values equivalent = read_if_there(spec.shown_in);
    for (std::size_t place = 0; place < values.size(); ++place) {
      double volume = 0;
      for (const int solid : solids) volume += donor_.volume_of(solid, place);
      // No component exceeds the equivalent stress, but by the rounding of a far larger pressure.
      const double most = equivalent.empty() ? kInfinity : std::abs(equivalent[place]);
      values[place] = volume > 0 ? std::clamp(values[place], -most, most) / volume : 0;
    }
    return values;
  }

  static constexpr float kFloatRounding = 4 * std::numeric_limits<float>::epsilon();

  const SnapshotReader& file_;
  const Target& target_;
  Donor& donor_;
};

}  // namespace

SnapshotDonor read_donor(const SnapshotReader& file, const Target& target) {
  SnapshotDonor result{Donor({file.geometry(), file.faces(), file.materials()},
                             target.initial.snapshot_offset, target)};
  Reading reading(file, target, result.donor);
  reading.read_flow();
  reading.read_carried();
  for (std::size_t n = 0; n < kShownQuantities.size(); ++n)
    result.loses.at(n) = reading.loses(kShownQuantities.at(n).field);
  return result;
}

}  // namespace starstate::transfer
