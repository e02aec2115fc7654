// The output folder, and the results that are already in it.
#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "output/folder_lock.hpp"

namespace starstate {

/// For the first rank alone. Touches no file that a run could not have written.
class OutputFolder {
 public:
  /// Makes the folder if need be, and keeps other runs out of it for this object's life.
  explicit OutputFolder(std::filesystem::path path);

  /// Moves earlier results into a new subfolder, and returns that if there were any.
  std::optional<std::filesystem::path> set_results_aside() const;
  /// Moves these files into a new subfolder, and returns it.
  std::filesystem::path set_aside(const std::vector<std::filesystem::path>& files) const;
  void remove_results() const;

  /// Removes what was written after a checkpoint that had seen this many snapshots.
  void rewind(int snapshots) const;

 private:
  std::vector<std::filesystem::path> results() const;
  void remove_drafts() const;

  std::filesystem::path path_;
  FolderLock lock_;
};

}  // namespace starstate
