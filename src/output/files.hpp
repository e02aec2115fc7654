// Writing files so that neither a kill nor a full disk spoils what is already there. Nothing here
// is collective: a failure throws std::runtime_error, naming the file, on the calling rank.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string_view>

namespace starstate {

/// An open POSIX file or folder.
class File {
 public:
  /// `flags` are those of open(2).
  File(std::filesystem::path path, int flags);
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File();

  /// Adds all of the text or, if that fails, none of it.
  void append(std::string_view text) const;
  /// Returns once the contents are on the disk.
  void sync() const;
  /// Claims room for the file to grow to this size, without changing its length.
  void reserve(std::int64_t bytes) const;
  /// Gives back the room that was claimed and not used.
  void trim() const;
  /// False if another process holds the lock. A file system without locks always grants it.
  bool try_lock() const;
  /// False once the file has been removed or replaced.
  bool has_its_name() const;

 private:
  [[noreturn]] void fail(int error) const;

  std::filesystem::path path_;
  int descriptor_;
};

/// Throws if this process may not write a file so large.
void check_size_limit(const std::filesystem::path& path, std::int64_t bytes);

/// A file in the making, which takes its real name only when it is whole.
class Draft {
 public:
  static constexpr std::string_view kSuffix = ".partial";

  static std::filesystem::path path_for(const std::filesystem::path& target);

  explicit Draft(const std::filesystem::path& target);
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft();  ///< Removes the file unless it was published.

  const std::filesystem::path& path() const { return path_; }
  void publish() const;

 private:
  std::filesystem::path target_;
  std::filesystem::path path_;
};

/// A reader sees the old contents or the new, never a part.
void replace_file(const std::filesystem::path& path, std::string_view text);

}  // namespace starstate
