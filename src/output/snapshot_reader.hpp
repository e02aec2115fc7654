// Reading a snapshot: what it says of itself, and boxes of its cells.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "output/hdf5_reader.hpp"
#include "output/snapshots.hpp"

namespace starstate {

/// Not collective. Throws std::runtime_error with the cause alone.
class SnapshotReader {
 public:
  explicit SnapshotReader(const std::filesystem::path& path);

  const std::string& geometry() const { return geometry_; }
  int dimension() const { return static_cast<int>(faces_.size()); }
  const std::vector<std::vector<double>>& faces() const { return faces_; }
  const std::vector<std::string>& materials() const { return materials_; }
  double time() const { return file_.number<double>("/", "time"); }
  /// By material. Zero for one of which it records none.
  std::vector<TypicalScales> scales() const;

  bool has(const std::string& field) const;
  /// In storage order.
  std::vector<double> read(const std::string& field, const Box& cells, int components = 1) const;

 private:
  hdf5::Reader file_;
  std::string geometry_;
  std::vector<std::string> materials_;
  std::vector<std::vector<double>> faces_;
};

}  // namespace starstate
