// Reading a box of cells from a snapshot, and finding the cells around a point in it.
#pragma once

#include <array>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "grid/blocks.hpp"
#include "grid/grid.hpp"
#include "output/hdf5_reader.hpp"

namespace starstate {

struct Corner {
  std::size_t place = 0;  ///< In what SnapshotWindow::read returns.
  double weight = 0;
};

/// The first is the cell that holds the point.
using Corners = std::array<Corner, 8>;

/// A snapshot that was never written: its fields are in the ranks' memory.
struct HeldSnapshot {
  std::string geometry;
  std::vector<std::string> materials;
  std::vector<std::vector<double>> faces;
  Blocks fields;
};

/// Not collective. Throws std::runtime_error with the cause alone.
class SnapshotWindow {
 public:
  explicit SnapshotWindow(const std::filesystem::path& path);
  /// Then read() is collective. The snapshot must outlive it.
  explicit SnapshotWindow(const HeldSnapshot& held);

  const std::string& geometry() const { return geometry_; }
  int dimension() const { return static_cast<int>(faces_.size()); }
  const std::vector<double>& faces(int axis) const { return faces_[axis]; }
  const std::vector<std::string>& materials() const { return materials_; }

  const Box& cells() const { return cells_; }

  /// Keeps to the cells that interpolation between these points needs.
  void narrow_to(const Vec3& lower, const Vec3& upper);

  bool has(const std::string& field) const;
  std::vector<double> read(const std::string& field, int components = 1) const;
  /// No more can be read after this.
  void close() { file_.reset(); }

  /// Nothing outside the mesh or the window.
  std::optional<Corners> corners_around(const Vec3& point) const;

 private:
  std::unique_ptr<hdf5::Reader> file_;
  const Blocks* held_ = nullptr;
  std::string geometry_;
  std::vector<std::string> materials_;
  std::vector<std::vector<double>> faces_;
  Box cells_{{0, 0, 0}, {1, 1, 1}};
};

}  // namespace starstate
