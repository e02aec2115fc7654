#pragma once

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <stdexcept>
#include <string>

#include "output/on_root.hpp"

namespace starstate {

/// A temporary folder that all the ranks share. Making and destroying it are collective.
class ScratchFolder {
 public:
  ScratchFolder() {
    std::string name = std::filesystem::temp_directory_path() / "starstate-XXXXXX";
    on_root(ranks_, [&] {
      if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
    });
    ranks_.broadcast(name);
    path_ = name;
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    ranks_.any(true);  // No rank is still reading.
    if (ranks_.is_root()) std::filesystem::remove_all(path_);
  }

  const std::filesystem::path& path() const { return path_; }
  std::filesystem::path operator/(const std::filesystem::path& file) const { return path_ / file; }

  std::string read(const std::filesystem::path& file) const {
    std::ifstream stream(path_ / file, std::ios::binary);
    return {std::istreambuf_iterator<char>(stream), {}};
  }

 private:
  Communicator ranks_;
  std::filesystem::path path_;
};

}  // namespace starstate
