#include "output/snapshot_window.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <stdexcept>

#include "output/names.hpp"
#include "output/snapshots.hpp"
#include "output/stencil.hpp"

namespace starstate {
namespace {

std::unique_ptr<hdf5::Reader> open_snapshot(const std::filesystem::path& path) {
  if (std::filesystem::is_directory(path) || path.extension() == ".xdmf") {
    throw std::runtime_error("name one of the run's files solution_NNNNN.h5");
  }
  auto file = std::make_unique<hdf5::Reader>(path);
  if (!file->has_attribute("/", "format_version") || !file->has_attribute("/", "materials")) {
    throw std::runtime_error("it is not one of Starstate's files solution_NNNNN.h5");
  }
  const auto format = file->number<std::int64_t>("/", "format_version");
  if (format > kSnapshotFormat) {
    throw std::runtime_error(fmt::format(
        "it has format {}, and this version of Starstate reads up to {}", format, kSnapshotFormat));
  }
  return file;
}

// Starstate writes the list as JSON. Given a list, h5py writes an array of strings.
std::vector<std::string> names_in(const std::vector<std::string>& texts) {
  const auto refusal = [] {
    return std::runtime_error("its attribute 'materials' is not a list of names");
  };
  if (texts.empty()) throw refusal();
  if (texts.size() > 1 || !texts.front().starts_with('[')) return texts;
  try {
    return nlohmann::json::parse(texts.front()).get<std::vector<std::string>>();
  } catch (const nlohmann::json::exception&) {
    throw refusal();
  }
}

}  // namespace

SnapshotWindow::SnapshotWindow(const std::filesystem::path& path)
    : file_(open_snapshot(path)),
      geometry_(file_->text("/", "geometry")),
      materials_(names_in(file_->texts("/", "materials"))),
      faces_(file_->faces()) {
  for (int a = 0; a < dimension(); ++a) {
    const auto is_disordered = [](double lower, double upper) { return !(lower < upper); };
    if (std::ranges::adjacent_find(faces_[a], is_disordered) != faces_[a].end()) {
      throw std::runtime_error(fmt::format("its faces /{} do not increase", hdf5::kAxisNames[a]));
    }
    cells_.end[a] = static_cast<int>(faces_[a].size()) - 1;
  }
}

SnapshotWindow::SnapshotWindow(const HeldSnapshot& held)
    : held_(&held.fields),
      geometry_(held.geometry),
      materials_(held.materials),
      faces_(held.faces) {
  for (int a = 0; a < dimension(); ++a) cells_.end[a] = static_cast<int>(faces_[a].size()) - 1;
}

void SnapshotWindow::narrow_to(const Vec3& lower, const Vec3& upper) {
  for (int a = 0; a < dimension(); ++a) {
    cells_.begin[a] = std::max(cells_.begin[a], bracket(faces_[a], lower[a]).home - 1);
    cells_.end[a] = std::min(cells_.end[a], bracket(faces_[a], upper[a]).home + 2);
  }
}

bool SnapshotWindow::has(const std::string& field) const {
  return held_ != nullptr ? held_->has(field) : file_->has(encode_name(field));
}

std::vector<double> SnapshotWindow::read(const std::string& field, int components) const {
  if (held_ != nullptr) return held_->fetch(field, cells_, components);
  return file_->read<double>(encode_name(field), hdf5::Slab(cells_, dimension(), components));
}

std::optional<Corners> SnapshotWindow::corners_around(const Vec3& point) const {
  Stencil stencil;
  for (int a = 0; a < dimension(); ++a) {
    if (point[a] < faces_[a].front() || point[a] > faces_[a].back()) return std::nullopt;
    stencil.axes[a] = bracket(faces_[a], point[a]);
  }
  Corners corners;
  for (int corner = 0; corner < std::ssize(corners); ++corner) {
    const Cell cell = stencil.cell(corner);
    if (!cells_.contains(cell)) return std::nullopt;
    corners[corner] = {cells_.place_of(cell), stencil.weight(corner)};
  }
  return corners;
}

}  // namespace starstate
