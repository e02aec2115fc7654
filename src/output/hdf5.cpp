#include "output/hdf5.hpp"

#include <exception>
#include <functional>
#include <numeric>
#include <stdexcept>

namespace starstate::hdf5 {
namespace {

herr_t keep_innermost(unsigned depth, const H5E_error2_t* error, void* text) {
  if (depth == 0 && error->desc != nullptr) *static_cast<std::string*>(text) = error->desc;
  return 0;
}

// A failed system call is described by a page of addresses, with the cause in the middle.
std::string shorten(const std::string& text) {
  if (text == "file signature not found") return "it is not an HDF5 file";
  const std::string lead = "error message = '";
  const std::size_t found = text.find(lead);
  if (found == std::string::npos) return text;
  const std::size_t begin = found + lead.size();
  return text.substr(begin, text.find('\'', begin) - begin);
}

}  // namespace

void fail() {
  std::string text;
  const bool known = H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, keep_innermost, &text) >= 0;
  throw std::runtime_error(known && !text.empty() ? shorten(text) : "HDF5 gave no reason");
}

Silence::Silence() {
  check(H5Eget_auto2(H5E_DEFAULT, &printer_, &printer_data_));
  check(H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr));
}

Silence::~Silence() {
  // HDF5 1.10 leaks a little when it meets a damaged file, and would complain of that at exit.
  if (std::uncaught_exceptions() == 0) H5Eset_auto2(H5E_DEFAULT, printer_, printer_data_);
}

Handle serial_access() {
  Handle access(H5Pcreate(H5P_FILE_ACCESS));
#if H5_VERSION_GE(1, 12, 1) || (H5_VERS_MINOR == 10 && H5_VERS_RELEASE >= 7)
  check(H5Pset_file_locking(access, false, true));
#endif
  // The sieve reads 64 kB around each row of a rank's block, and so all its neighbours' rows too.
  check(H5Pset_sieve_buf_size(access, 0));
  return access;
}

Slab::Slab(const Box& cells, int dimension, int components) {
  for (int a = dimension - 1; a >= 0; --a) {
    start.push_back(cells.begin[a]);
    count.push_back(cells.end[a] - cells.begin[a]);
  }
  if (components > 1) {
    start.push_back(0);
    count.push_back(components);
  }
}

std::size_t Slab::size() const {
  return std::accumulate(count.begin(), count.end(), hsize_t{1}, std::multiplies<>());
}

Handle Slab::space() const {
  return Handle(H5Screate_simple(static_cast<int>(count.size()), count.data(), nullptr));
}

Handle Slab::select_in(hid_t dataset) const {
  Handle whole(H5Dget_space(dataset));
  if (check(H5Sget_simple_extent_ndims(whole)) != std::ssize(count)) {
    throw std::runtime_error("a dataset does not have the dimensions of the mesh");
  }
  check(H5Sselect_hyperslab(whole, H5S_SELECT_SET, start.data(), nullptr, count.data(), nullptr));
  return whole;
}

Box whole_mesh(const Grid& grid) {
  Box box;
  for (int a = 0; a < 3; ++a) box.end[a] = grid.axis(a).global_cells();
  return box;
}

}  // namespace starstate::hdf5
