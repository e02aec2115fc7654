#include "output/folder.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <stdexcept>
#include <thread>
#include <utility>

#include "output/file_names.hpp"

namespace starstate {
namespace {

namespace fs = std::filesystem;

void check(const std::error_code& error, std::string_view action, const fs::path& path) {
  if (!error) return;
  throw std::runtime_error(fmt::format("cannot {} {}: {}", action, path.string(), error.message()));
}

fs::path made_writable(fs::path path) {
  std::error_code error;
  fs::create_directories(path, error);
  check(error, "make the output folder", path);
  if (access(path.c_str(), R_OK | W_OK | X_OK) != 0) {
    check({errno, std::generic_category()}, "write in the output folder", path);
  }
  return path;
}

void remove_file(const fs::path& file) {
  std::error_code error;
  fs::remove(file, error);
  check(error, "remove", file);
}

std::vector<fs::path> files_in(const fs::path& folder) {
  std::vector<fs::path> files;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    if (!entry.is_directory()) files.push_back(entry.path());
  }
  return files;
}

}  // namespace

OutputFolder::OutputFolder(fs::path path)
    : path_(made_writable(std::move(path))), lock_(path_, O_RDONLY | O_DIRECTORY) {
  // The ranks of a job that was killed outlive their launcher by a second or two.
  constexpr int kAttempts = 30;
  for (int attempt = 0; !lock_.try_lock(); ++attempt) {
    if (attempt == kAttempts) {
      throw std::runtime_error(fmt::format(
          "another run is writing in {}; stop it, or choose another --output", path_.string()));
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
  }
  remove_drafts();
}

void OutputFolder::remove_drafts() const {
  for (const fs::path& file : files_in(path_)) {
    // Open MPI names its lock files after the draft.
    const std::string name = file.filename().string();
    const std::size_t suffix = name.rfind(Draft::kSuffix);
    if (suffix != std::string::npos && is_result(name.substr(0, suffix))) remove_file(file);
  }
}

std::vector<fs::path> OutputFolder::results() const {
  std::vector<fs::path> files = files_in(path_);
  std::erase_if(files, [](const fs::path& file) { return !is_result(file.filename().string()); });
  // The checkpoint goes first, so that a kill cannot leave it here without its history.
  std::partition(files.begin(), files.end(),
                 [](const fs::path& file) { return file.filename() == kCheckpointFile; });
  return files;
}

std::optional<fs::path> OutputFolder::set_results_aside() const {
  const std::vector<fs::path> files = results();
  return files.empty() ? std::nullopt : std::optional(set_aside(files));
}

fs::path OutputFolder::set_aside(const std::vector<fs::path>& files) const {
  fs::path subfolder;
  int number = 0;
  do {
    subfolder = path_ / fmt::format("previous_{}", ++number);
  } while (fs::exists(fs::symlink_status(subfolder)));
  std::error_code error;
  fs::create_directory(subfolder, error);
  check(error, "make", subfolder);
  for (const fs::path& file : files) {
    fs::rename(file, subfolder / file.filename(), error);
    check(error, "move", file);
  }
  return subfolder;
}

void OutputFolder::remove_results() const {
  for (const fs::path& file : results()) remove_file(file);
}

void OutputFolder::rewind(int snapshots) const {
  for (const fs::path& file : results()) {
    const std::string name = file.filename().string();
    if (name == kSummaryFile || snapshot_number(name).value_or(-1) >= snapshots) remove_file(file);
  }
}

}  // namespace starstate
