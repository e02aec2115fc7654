// An HDF5 file, read by one rank on its own: a damaged file then cannot leave another waiting.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "output/hdf5.hpp"

namespace starstate::hdf5 {

struct DatasetInfo {
  std::vector<hsize_t> shape;
  bool integer = false;
  int bytes = 0;  ///< Of one value.
};

/// Throws std::runtime_error with the cause alone: the caller says what the file was for.
class Reader {
 public:
  explicit Reader(const std::filesystem::path& path);

  bool has(const std::string& object) const;
  bool has_attribute(const std::string& object, const std::string& name) const;
  std::vector<std::string> members(const std::string& group) const;
  DatasetInfo info(const std::string& dataset) const;

  template <class T>
  T number(const std::string& object, const std::string& name) const {
    T value{};
    check(H5Aread(scalar_attribute(object, name), native_type<T>(), &value));
    return value;
  }
  std::string text(const std::string& object, const std::string& name) const;
  /// Empty if the attribute does not hold text.
  std::vector<std::string> texts(const std::string& object, const std::string& name) const;

  /// /x, and /y and /z if the mesh has them.
  std::vector<std::vector<double>> faces() const;

  template <class T>
  std::vector<T> read(const std::string& dataset, const Slab& slab) const {
    std::vector<T> values(slab.size());
    const Handle set = open(dataset);
    check(H5Dread(set, native_type<T>(), slab.space(), slab.select_in(set), H5P_DEFAULT,
                  values.data()));
    return values;
  }

 private:
  Handle open(const std::string& object) const;
  Handle scalar_attribute(const std::string& object, const std::string& name) const;

  Silence silence_;
  Handle file_;
};

}  // namespace starstate::hdf5
