// Keeps a second run out of an output folder.
#pragma once

#include <filesystem>
#include <optional>

#include "output/files.hpp"

namespace starstate {

/// Locks a regular file in the folder, since NFS and Lustre keep the lock of a folder itself within
/// one node. The file goes when the lock does; one left by a killed run is no obstacle.
class FolderLock {
 public:
  /// Throws std::runtime_error if another run has the folder.
  explicit FolderLock(const std::filesystem::path& folder);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

 private:
  bool try_to_take();

  std::filesystem::path path_;
  std::optional<File> file_;
};

}  // namespace starstate
