#include "output/snapshot_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <stdexcept>

#include "output/names.hpp"

namespace starstate {
namespace {

std::filesystem::path single_file(const std::filesystem::path& path) {
  if (std::filesystem::is_directory(path) || path.extension() == ".xdmf") {
    throw std::runtime_error("name one of the run's files solution_NNNNN.h5");
  }
  return path;
}

void check_format(const hdf5::Reader& file) {
  if (!file.has_attribute("/", "format_version") || !file.has_attribute("/", "materials")) {
    throw std::runtime_error("it is not one of Starstate's files solution_NNNNN.h5");
  }
  const auto format = file.number<std::int64_t>("/", "format_version");
  if (format > kSnapshotFormat) {
    throw std::runtime_error(fmt::format(
        "it has format {}, and this version of Starstate reads up to {}", format, kSnapshotFormat));
  }
}

// Starstate writes the list as JSON. Given a list, h5py writes an array of strings.
std::vector<std::string> names_in(const std::vector<std::string>& texts) {
  const auto refusal = [] {
    return std::runtime_error("its attribute 'materials' is not a list of names");
  };
  if (texts.empty()) throw refusal();
  if (texts.size() > 1 || !texts.front().starts_with('[')) return texts;
  std::vector<std::string> names;
  try {
    nlohmann::json::parse(texts.front()).get_to(names);
  } catch (const nlohmann::json::exception&) {
    throw refusal();
  }
  if (names.empty()) throw refusal();
  return names;
}

}  // namespace

SnapshotReader::SnapshotReader(const std::filesystem::path& path) : file_(single_file(path)) {
  check_format(file_);
  geometry_ = file_.text("/", "geometry");
  materials_ = names_in(file_.texts("/", "materials"));
  faces_ = file_.faces();
  for (int a = 0; a < dimension(); ++a) {
    const auto is_disordered = [](double lower, double upper) { return !(lower < upper); };
    if (std::ranges::adjacent_find(faces_[a], is_disordered) != faces_[a].end()) {
      throw std::runtime_error(fmt::format("its faces /{} do not increase", hdf5::kAxisNames[a]));
    }
  }
}

std::vector<TypicalScales> SnapshotReader::scales() const {
  if (!file_.has_attribute("/", "scales")) return {};
  std::vector<TypicalScales> scales(materials_.size());
  try {
    const auto given = nlohmann::json::parse(file_.text("/", "scales"));
    for (std::size_t m = 0; m < scales.size(); ++m) {
      if (given.contains(materials_[m])) given.at(materials_[m]).get_to(scales[m]);
    }
  } catch (const nlohmann::json::exception&) {
    throw std::runtime_error("its attribute 'scales' does not give two numbers for each material");
  }
  return scales;
}

bool SnapshotReader::has(const std::string& field) const { return file_.has(encode_name(field)); }

std::vector<double> SnapshotReader::read(const std::string& field, const Box& cells,
                                         int components) const {
  return file_.read<double>(encode_name(field), hdf5::Slab(cells, dimension(), components));
}

}  // namespace starstate
