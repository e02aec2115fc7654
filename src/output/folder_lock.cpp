#include "output/folder_lock.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <chrono>
#include <stdexcept>
#include <thread>

#include "output/file_names.hpp"

namespace starstate {

FolderLock::FolderLock(const std::filesystem::path& folder) : path_(folder / kLockFile) {
  // The ranks of a job that was killed outlive their launcher by a second or two.
  constexpr int kAttempts = 30;
  for (int attempt = 0; !try_to_take(); ++attempt) {
    if (attempt == kAttempts) {
      throw std::runtime_error(fmt::format(
          "another run is writing in {}; stop it, or choose another --output", folder.string()));
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
  }
}

// The file is removed while it is still locked, and only if it is ours.
FolderLock::~FolderLock() {
  std::error_code ignored;  // The next run takes over a file that is left.
  if (file_->has_its_name()) std::filesystem::remove(path_, ignored);
}

bool FolderLock::try_to_take() {
  file_.emplace(path_, O_RDWR | O_CREAT);  // NFS locks only a file that is open for writing.
  // A run that ended between these two calls has removed the file, whose lock then stops nobody.
  return file_->try_lock() && file_->has_its_name();
}

}  // namespace starstate
