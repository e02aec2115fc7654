// The XML that tells ParaView what the snapshots hold.
#pragma once

#include <string>
#include <vector>

namespace starstate {

struct StoredField {
  std::string dataset;
  int components = 1;
  bool integer = false;
  int bytes = 8;  ///< Of one value.
};

struct StoredSnapshot {
  std::string file;  ///< Relative to the XDMF file.
  double time = 0;
  std::vector<StoredField> fields;
  std::vector<std::vector<double>> faces;  ///< Along each axis in use.
};

std::string xdmf_grid(const StoredSnapshot& snapshot);
/// The same, for a series whose meshes differ.
std::string xdmf_block(const StoredSnapshot& snapshot);

/// The time series of these grids.
std::string xdmf_document(const std::string& grids);

}  // namespace starstate
