// One HDF5 file, written by all the ranks together.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "output/files.hpp"
#include "output/hdf5.hpp"

namespace starstate::hdf5 {

/// What a file will hold, so that its room can be claimed before anything is written.
struct Contents {
  std::size_t bytes_per_cell = 0;
  std::size_t objects = 0;  ///< Datasets and attributes, beyond a few.
  std::size_t text_bytes = 0;
  std::size_t table_bytes = 0;
};

/// Every call is collective, with the same arguments but for a field's values, and throws RunError
/// on every rank. The file takes its name, and replaces any other of that name, in publish().
class Writer {
 public:
  /// Writes the faces of the mesh as /x, /y and /z.
  Writer(const std::filesystem::path& path, const Grid& grid, const Contents& contents);

  void group(const std::string& name);

  template <class T>
  void number(const std::string& object, const std::string& name, T value) {
    attribute(object, name, native_type<T>(), &value);
  }
  void text(const std::string& object, const std::string& name, const std::string& value);

  /// The values of this rank's cells, in storage order and without ghosts.
  template <class T>
  void field(const std::string& name, const std::vector<T>& values, int components = 1) {
    dataset(name, native_type<T>(), values.data(), components);
  }

  /// The first rank has the values.
  void table(const std::string& name, const Slab& shape, const std::vector<double>& values);

  /// With `durable`, returns once every rank's data are on the disk.
  void close(bool durable);
  /// Where the closed file can be read before it is published.
  std::filesystem::path draft() const { return Draft::path_for(path_); }
  void publish();

 private:
  void create(std::int64_t bytes);
  void attribute(const std::string& object, const std::string& name, hid_t type, const void* value);
  void dataset(const std::string& name, hid_t type, const void* values, int components);
  Handle create_dataset(const std::string& name, hid_t type, const Slab& shape);
  void together(const std::function<void()>& work) const;

  std::filesystem::path path_;
  const Grid& grid_;
  Silence silence_;
  std::optional<Draft> draft_;  ///< The first rank alone renames or removes it.
  Handle transfer_;
  Handle file_;
};

}  // namespace starstate::hdf5
