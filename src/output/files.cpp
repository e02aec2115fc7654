#include "output/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <stdexcept>
#include <system_error>
#include <utility>

namespace starstate {
namespace {

[[noreturn]] void cannot_write(const std::filesystem::path& path, int error) {
  std::string name = path.string();
  if (name.ends_with(Draft::kSuffix)) name.resize(name.size() - Draft::kSuffix.size());
  throw std::runtime_error(
      fmt::format("cannot write {}: {}", name, std::generic_category().message(error)));
}

}  // namespace

File::File(std::filesystem::path path, int flags)
    : path_(std::move(path)), descriptor_(open(path_.c_str(), flags | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) fail(errno);
}

File::~File() {
  if (close(descriptor_) != 0) std::perror(path_.c_str());
}

void File::fail(int error) const { cannot_write(path_, error); }

void File::append(std::string_view text) const {
  const off_t length = lseek(descriptor_, 0, SEEK_END);
  if (length < 0) fail(errno);
  while (!text.empty()) {
    const ssize_t written = write(descriptor_, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(written);
    } else if (const int error = errno; error != EINTR) {
      // Half a row would be read as a wrong number.
      fail(ftruncate(descriptor_, length) == 0 || errno == EINVAL ? error : errno);
    }
  }
}

void File::sync() const {
  // Some file systems cannot sync a folder.
  if (fsync(descriptor_) != 0 && errno != EINVAL) fail(errno);
}

void File::reserve(std::int64_t bytes) const {
  while (fallocate(descriptor_, FALLOC_FL_KEEP_SIZE, 0, bytes) != 0) {
    if (errno == EINTR) continue;
    if (errno != EOPNOTSUPP && errno != ENOSYS) fail(errno);
    std::error_code unknown;
    const std::filesystem::space_info space = std::filesystem::space(path_, unknown);
    if (!unknown && space.capacity > 0 && std::cmp_less(space.available, bytes)) fail(ENOSPC);
    return;
  }
}

void File::trim() const {
  const off_t length = lseek(descriptor_, 0, SEEK_END);
  if (length < 0 || ftruncate(descriptor_, length) != 0) fail(errno);
}

bool File::try_lock() const {
  return flock(descriptor_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

bool File::has_its_name() const {
  struct stat opened {};
  struct stat named {};
  return fstat(descriptor_, &opened) == 0 && stat(path_.c_str(), &named) == 0 &&
         opened.st_dev == named.st_dev && opened.st_ino == named.st_ino;
}

void check_size_limit(const std::filesystem::path& path, std::int64_t bytes) {
  rlimit limit{};
  if (getrlimit(RLIMIT_FSIZE, &limit) != 0) cannot_write(path, errno);
  if (std::cmp_less(limit.rlim_cur, bytes)) cannot_write(path, EFBIG);
}

std::filesystem::path Draft::path_for(const std::filesystem::path& target) {
  return target.string() + std::string(kSuffix);
}

Draft::Draft(const std::filesystem::path& target) : target_(target), path_(path_for(target)) {}

Draft::~Draft() {
  std::error_code ignored;  // The next run in this folder clears away what is left.
  std::filesystem::remove(path_, ignored);
}

void Draft::publish() const {
  if (std::rename(path_.c_str(), target_.c_str()) != 0) cannot_write(target_, errno);
}

void replace_file(const std::filesystem::path& path, std::string_view text) {
  const Draft draft(path);
  File(draft.path(), O_WRONLY | O_CREAT | O_TRUNC).append(text);
  draft.publish();
}

}  // namespace starstate
