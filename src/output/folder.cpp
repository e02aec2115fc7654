#include "output/folder.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <stdexcept>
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

OutputFolder::OutputFolder(fs::path path) : path_(made_writable(std::move(path))), lock_(path_) {
  remove_drafts();
}

void OutputFolder::remove_drafts() const {
  for (const fs::path& file : files_in(path_)) {
    // An MPI library may name its own working files after the draft.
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
