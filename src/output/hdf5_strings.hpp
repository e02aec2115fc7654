// Text in HDF5 attributes, of fixed length as Starstate writes it or of variable length as h5py
// does.
#pragma once

#include <string>
#include <vector>

#include "output/hdf5.hpp"

namespace starstate::hdf5 {

/// Every string of an attribute; none if it is not text. Throws std::runtime_error.
std::vector<std::string> read_strings(const Handle& attribute);

}  // namespace starstate::hdf5
