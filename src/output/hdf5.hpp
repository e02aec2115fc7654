// What reading and writing HDF5 share: checked calls, handles, types and hyperslabs.
#pragma once

#include <hdf5.h>

#include <array>
#include <cstdint>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "grid/grid.hpp"

namespace starstate::hdf5 {

inline constexpr std::array<const char*, 3> kAxisNames{"x", "y", "z"};

/// Throws std::runtime_error with the library's own account of its last failure.
[[noreturn]] void fail();

template <class Result>
Result check(Result result) {
  if (result < 0) fail();
  return result;
}

/// Owns a file, group, dataset, attribute, dataspace, type or property list.
class Handle {
 public:
  Handle() = default;
  explicit Handle(hid_t id) : id_(check(id)) {}
  Handle(Handle&& other) noexcept : id_(std::exchange(other.id_, H5I_INVALID_HID)) {}
  Handle& operator=(Handle&& other) noexcept {
    std::swap(id_, other.id_);
    return *this;
  }
  /// Cannot report a failure: close() whatever was written to.
  ~Handle() {
    if (id_ >= 0) H5Idec_ref(id_);
  }

  operator hid_t() const { return id_; }
  void close() { check(H5Idec_ref(std::exchange(id_, H5I_INVALID_HID))); }

 private:
  hid_t id_ = H5I_INVALID_HID;
};

/// Stops the library from printing its error stack, since errors become exceptions.
class Silence {
 public:
  Silence();
  Silence(const Silence&) = delete;
  Silence& operator=(const Silence&) = delete;
  ~Silence();

 private:
  H5E_auto2_t printer_ = nullptr;
  void* printer_data_ = nullptr;
};

template <class T>
hid_t native_type() {
  if constexpr (std::is_same_v<T, double>) {
    return H5T_NATIVE_DOUBLE;
  } else if constexpr (std::is_same_v<T, float>) {
    return H5T_NATIVE_FLOAT;
  } else if constexpr (std::is_same_v<T, std::int32_t>) {
    return H5T_NATIVE_INT32;
  } else if constexpr (std::is_same_v<T, std::int64_t>) {
    return H5T_NATIVE_INT64;
  } else if constexpr (std::is_same_v<T, std::uint64_t>) {
    return H5T_NATIVE_UINT64;
  } else {
    static_assert(std::is_same_v<T, std::uint8_t>);
    return H5T_NATIVE_UINT8;
  }
}

/// Access by one process, without the locks that many cluster file systems refuse.
Handle serial_access();

/// A part of a dataset, slowest axis first.
struct Slab {
  std::vector<hsize_t> start;
  std::vector<hsize_t> count;

  /// `cells` are global numbers. A vector's components make a last dimension.
  Slab(const Box& cells, int dimension, int components = 1);

  std::size_t size() const;
  /// A dataspace of the slab's own shape.
  Handle space() const;
  /// The dataset's dataspace, with the slab selected.
  Handle select_in(hid_t dataset) const;
};

Box whole_mesh(const Grid& grid);

}  // namespace starstate::hdf5
