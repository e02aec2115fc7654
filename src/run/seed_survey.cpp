#include "run/seed_survey.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <iterator>

#include "output/snapshot_reader.hpp"
#include "output/snapshots.hpp"
#include "starstate/errors.hpp"

namespace starstate {
namespace {

constexpr int kUndisturbed = -1;
// A pressure counts as disturbed from this part of the largest difference from the ambient one,
constexpr double kDisturbedPart = 0.1;
// and a difference below this part of the ambient pressure is rounding.
constexpr double kRounding = 1e-6;

Geometry geometry_named(const std::string& name) {
  if (name == geometry_name(Geometry::kSpherical)) return Geometry::kSpherical;
  return name == geometry_name(Geometry::kAxisymmetric) ? Geometry::kAxisymmetric
                                                        : Geometry::kCartesian;
}

// Evenly spaced cells of a snapshot, each of which stands for those up to the next.
struct Lattice {
  Geometry geometry;
  int dimension;
  std::array<std::vector<double>, 3> faces{{{0, 0}, {0, 0}, {0, 0}}};
  std::array<std::vector<int>, 3> cells{{{0}, {0}, {0}}};
  std::vector<double> material;
  std::vector<double> density;
  std::vector<double> pressure;
  std::vector<double> velocity;  // Three components to a sample.

  Lattice(const SnapshotReader& file)
      : geometry(geometry_named(file.geometry())), dimension(file.dimension()) {
    constexpr std::array<std::int64_t, 3> kMostPerAxis{100'000, 512, 64};
    for (int a = 0; a < dimension; ++a) choose(a, file.faces()[a], kMostPerAxis[dimension - 1]);
    const int length = static_cast<int>(file.faces()[0].size()) - 1;
    material = read(file, "material", length);
    density = read(file, "density", length);
    pressure = read(file, "pressure", length);
    velocity = read(file, "velocity", length, 3);
  }

  int count(int axis) const { return static_cast<int>(cells[axis].size()); }
  int size() const { return count(0) * count(1) * count(2); }
  int stride(int axis) const { return axis == 0 ? 1 : count(axis - 1) * stride(axis - 1); }
  int place(int sample, int axis) const { return sample / stride(axis) % count(axis); }
  Vec3 corner(int sample, int end) const {
    return {faces[0][place(sample, 0) + end], faces[1][place(sample, 1) + end],
            faces[2][place(sample, 2) + end]};
  }
  bool is_on_boundary(int sample) const {
    for (int a = 0; a < dimension; ++a) {
      const bool at_start = place(sample, a) == 0 && radial_power(geometry, a) == 0;
      if (count(a) > 1 && (at_start || place(sample, a) == count(a) - 1)) return true;
    }
    return size() == 1;
  }

 private:
  void choose(int axis, const std::vector<double>& all, std::int64_t most) {
    const std::int64_t total = std::ssize(all) - 1;
    const std::int64_t taken = std::min(total, most);
    faces[axis] = {all.front()};
    cells[axis].clear();
    for (std::int64_t n = 0; n < taken; ++n) {
      faces[axis].push_back(all[(n + 1) * total / taken]);
      cells[axis].push_back(static_cast<int>((2 * n + 1) * total / (2 * taken)));
    }
  }

  std::vector<double> read(const SnapshotReader& file, const char* field, int length,
                           int components = 1) const {
    std::vector<double> values;
    for (const int k : cells[2]) {
      for (const int j : cells[1]) {
        const std::vector<double> row =
            file.read(field, {{0, j, k}, {length, j + 1, k + 1}}, components);
        for (const std::ptrdiff_t i : cells[0])
          std::copy_n(row.begin() + i * components, components, std::back_inserter(values));
      }
    }
    return values;
  }
};

// The sample on the boundary that has the median pressure there.
int ambient_sample(const Lattice& lattice) {
  std::vector<int> boundary;
  for (int sample = 0; sample < lattice.size(); ++sample) {
    if (lattice.is_on_boundary(sample)) boundary.push_back(sample);
  }
  std::ranges::stable_sort(boundary, {}, [&](int sample) { return lattice.pressure[sample]; });
  return boundary[boundary.size() / 2];
}

// Takes out of `labels` the samples that join `first` and share its label.
std::vector<int> take_patch(const Lattice& lattice, int first, std::vector<int>& labels) {
  const int label = std::exchange(labels[first], kUndisturbed);
  std::vector<int> patch{first};
  for (std::size_t n = 0; n < patch.size(); ++n) {
    for (int face = 0; face < 2 * lattice.dimension; ++face) {
      const int axis = face / 2;
      const int step = 2 * (face % 2) - 1;
      const int place = lattice.place(patch[n], axis) + step;
      const int next = patch[n] + step * lattice.stride(axis);
      if (place < 0 || place == lattice.count(axis) || labels[next] != label) continue;
      labels[next] = kUndisturbed;
      patch.push_back(next);
    }
  }
  return patch;
}

Disturbance measure(const Lattice& lattice, const std::vector<int>& patch, double ambient) {
  Disturbance part;
  part.lower = part.upper = lattice.corner(patch.front(), 0);
  for (const int sample : patch) {
    const Vec3 lower = lattice.corner(sample, 0);
    const Vec3 upper = lattice.corner(sample, 1);
    double volume = revolution_at(lattice.geometry, 0.5 * (lower + upper));
    for (int a = 0; a < lattice.dimension; ++a) {
      volume *= upper[a] - lower[a];
      part.lower[a] = std::min(part.lower[a], lower[a]);
      part.upper[a] = std::max(part.upper[a], upper[a]);
    }
    part.volume += volume;
    part.center += 0.5 * volume * (lower + upper);
    part.excess += volume * std::abs(lattice.pressure[sample] - ambient);
  }
  part.center = (1 / part.volume) * part.center;
  part.excess /= part.volume;
  return part;
}

// A projectile moves as a whole, and has more kinetic energy than its pressure could give off.
bool is_projectile(const Lattice& lattice, const std::vector<int>& patch, double excess) {
  constexpr double kTranslation = 0.9;  // Its part of the kinetic energy.
  double mass = 0;
  double kinetic = 0;
  Vec3 momentum;
  for (const std::size_t sample : patch) {
    const double density = lattice.density[sample];
    mass += density;
    for (int a = 0; a < lattice.dimension; ++a) {
      const double speed = lattice.velocity[3 * sample + a];
      kinetic += 0.5 * density * speed * speed;
      if (radial_power(lattice.geometry, a) == 0) momentum[a] += density * speed;
    }
  }
  return 0.5 * dot(momentum, momentum) / mass > kTranslation * kinetic &&
         kinetic > excess * static_cast<double>(patch.size());
}

struct Patch : Disturbance {
  bool is_projectile;
};

std::vector<Patch> patches_of(const Lattice& lattice, std::vector<int> labels, double ambient) {
  std::vector<Patch> parts;
  for (int sample = 0; sample < lattice.size(); ++sample) {
    if (labels[sample] == kUndisturbed) continue;
    const std::vector<int> patch = take_patch(lattice, sample, labels);
    const Disturbance part = measure(lattice, patch, ambient);
    if (part.excess > kRounding * std::abs(ambient))
      parts.push_back({part, is_projectile(lattice, patch, part.excess)});
  }
  return parts;
}

// As the water around a bubble does, or the air above it.
bool crosses(const Lattice& lattice, const Disturbance& part) {
  for (int a = 0; a < lattice.dimension; ++a) {
    const bool from_start =
        part.lower[a] == lattice.faces[a].front() || radial_power(lattice.geometry, a) > 0;
    if (lattice.count(a) > 1 && from_start && part.upper[a] == lattice.faces[a].back()) return true;
  }
  return false;
}

std::vector<Disturbance> find_parts(const Lattice& lattice, double ambient) {
  std::vector<int> labels(lattice.material.begin(), lattice.material.end());
  std::vector<Patch> bodies = patches_of(lattice, labels, ambient);
  std::erase_if(bodies, [&](const Disturbance& part) { return crosses(lattice, part); });
  if (!bodies.empty()) {
    std::erase_if(bodies, [](const Patch& body) { return body.is_projectile; });
    return {bodies.begin(), bodies.end()};
  }
  const auto [lowest, highest] = std::ranges::minmax(lattice.pressure);
  const double threshold = kDisturbedPart * std::max(highest - ambient, ambient - lowest);
  std::ranges::transform(lattice.pressure, labels.begin(), [&](double pressure) {
    return std::abs(pressure - ambient) > threshold ? 0 : kUndisturbed;
  });
  const std::vector<Patch> patches = patches_of(lattice, labels, ambient);
  return {patches.begin(), patches.end()};
}

// A radius is revolved about the snapshot's axis or centre, and a plane flow has no end along the
// axes that it lacks.
void move_to_mesh(Disturbance& part, const Lattice& lattice, const Problem& problem) {
  const int last = lattice.dimension - 1;
  const bool revolves = radial_power(lattice.geometry, last) > 0;
  const double reach = revolves ? part.upper[last] : kInfinity;
  for (int a = revolves ? last : last + 1; a < 3; ++a) {
    part.center[a] = 0;
    part.lower[a] = -reach;
    part.upper[a] = reach;
  }
  for (Vec3* point : {&part.lower, &part.upper, &part.center})
    *point += problem.initial.snapshot_offset;
  part.is_sphere = lattice.geometry == Geometry::kSpherical;
}

bool is_valid(const Lattice& lattice, std::size_t materials) {
  const auto is_named = [&](double number) {
    return number >= 0 && number < static_cast<double>(materials);
  };
  return std::ranges::all_of(lattice.material, is_named) &&
         std::ranges::all_of(lattice.pressure, [](double value) { return std::isfinite(value); });
}

std::optional<SeedSurvey> survey(const Problem& problem) {
  const SnapshotReader file(problem.initial.snapshot);
  const Lattice lattice(file);
  if (!is_valid(lattice, file.materials().size())) return std::nullopt;
  const int far = ambient_sample(lattice);
  const std::string& name = file.materials()[static_cast<int>(lattice.material[far])];
  const auto material = std::ranges::find(problem.materials, name, &Material::name);
  SeedSurvey result{find_parts(lattice, lattice.pressure[far]), problem.initial.regions.front()};
  if (material != problem.materials.end()) {
    result.ambient = {static_cast<int>(material - problem.materials.begin()), std::nullopt,
                      Primitive{lattice.density[far], {}, lattice.pressure[far]}, std::nullopt};
  }
  for (Disturbance& part : result.disturbances) {
    move_to_mesh(part, lattice, problem);
    const double* center = part.center.data();
    part.name = result.disturbances.size() == 1 || part.is_sphere
                    ? "the snapshot's disturbance"
                    : fmt::format("the snapshot's disturbance near ({:.3g})",
                                  fmt::join(center, center + problem.mesh.axes.size(), ", "));
    part.ambient_material = result.ambient.material;
    part.ambient = result.ambient.state;
  }
  return result;
}

}  // namespace

std::optional<SeedSurvey> survey_seed(const Problem& problem) {
  if (problem.initial.snapshot.empty()) return std::nullopt;
  try {
    return survey(problem);
  } catch (const std::runtime_error& error) {
    throw InputError(fmt::format("cannot start from the snapshot {}: {}",
                                 problem.initial.snapshot.string(), error.what()));
  }
}

}  // namespace starstate
