// The numbered HDF5 snapshots of a run, and the XDMF file that lists them.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "grid/grid.hpp"
#include "grid/views.hpp"
#include "output/options.hpp"

namespace starstate {

inline constexpr std::int64_t kSnapshotFormat = 1;

/// Where a run has got to.
struct Moment {
  double time = 0;
  std::int64_t step = 0;
};

/// As a deck spells it.
std::string geometry_name(Geometry geometry);

/// A material's typical density and square of the sound speed.
using TypicalScales = std::array<double, 2>;

struct SnapshotLayout {
  std::vector<FieldView> fields;
  std::vector<std::string> materials;  ///< The names that the values of `material` stand for.
  Precision precision = Precision::kDouble;
  bool has_several_meshes = false;
  std::map<std::string, TypicalScales> scales = {};  ///< By material.
};

/// Collective; failures are RunErrors.
class SnapshotSeries {
 public:
  /// Continues after the first `kept` snapshots in the folder.
  SnapshotSeries(std::filesystem::path folder, const Grid& grid, SnapshotLayout layout, int kept);

  /// Takes the next snapshots from another grid.
  void move_to(const Grid& grid, SnapshotLayout layout) {
    grid_ = &grid;
    layout_ = std::move(layout);
  }

  void write(const Moment& moment);
  /// Returns once every snapshot so far is on the disk.
  void sync();

  int count() const { return count_; }
  /// The kept snapshots that were missing or unreadable, and so are not listed. First rank only.
  int lost() const { return lost_; }

 private:
  void list(int number);
  void write_index() const;

  std::filesystem::path folder_;
  const Grid* grid_;
  SnapshotLayout layout_;
  int count_;
  int synced_;
  int lost_ = 0;
  std::string listed_;  ///< The XDMF grids so far, on the first rank.
};

}  // namespace starstate
