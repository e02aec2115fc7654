#include "output/hdf5_reader.hpp"

#include <fmt/format.h>

#include <limits>
#include <stdexcept>

#include "output/hdf5_strings.hpp"

namespace starstate::hdf5 {

Reader::Reader(const std::filesystem::path& path)
    : file_(H5Fopen(path.c_str(), H5F_ACC_RDONLY, serial_access())) {}

bool Reader::has(const std::string& object) const {
  return check(H5Lexists(file_, object.c_str(), H5P_DEFAULT)) > 0;
}

bool Reader::has_attribute(const std::string& object, const std::string& name) const {
  return check(H5Aexists(open(object), name.c_str())) > 0;
}

Handle Reader::open(const std::string& object) const {
  return Handle(H5Oopen(file_, object.c_str(), H5P_DEFAULT));
}

std::vector<std::string> Reader::members(const std::string& group) const {
  const Handle parent = open(group);
  H5G_info_t contents{};
  check(H5Gget_info(parent, &contents));
  std::vector<std::string> names;
  for (hsize_t n = 0; n < contents.nlinks; ++n) {
    const auto get_name = [&](char* buffer, std::size_t size) {
      return check(H5Lget_name_by_idx(parent, ".", H5_INDEX_NAME, H5_ITER_INC, n, buffer, size,
                                      H5P_DEFAULT));
    };
    std::string& name = names.emplace_back(get_name(nullptr, 0), '\0');
    get_name(name.data(), name.size() + 1);
  }
  return names;
}

DatasetInfo Reader::info(const std::string& dataset) const {
  const Handle set = open(dataset);
  const Handle space(H5Dget_space(set));
  const Handle type(H5Dget_type(set));
  DatasetInfo result{std::vector<hsize_t>(check(H5Sget_simple_extent_ndims(space))),
                     check(H5Tget_class(type)) == H5T_INTEGER, static_cast<int>(H5Tget_size(type))};
  check(H5Sget_simple_extent_dims(space, result.shape.data(), nullptr));
  return result;
}

Handle Reader::scalar_attribute(const std::string& object, const std::string& name) const {
  Handle attribute(H5Aopen(open(object), name.c_str(), H5P_DEFAULT));
  if (check(H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute)))) != 1) {
    throw std::runtime_error(fmt::format("its attribute '{}' is not a single value", name));
  }
  return attribute;
}

std::string Reader::text(const std::string& object, const std::string& name) const {
  const Handle attribute = scalar_attribute(object, name);
  const Handle type(H5Aget_type(attribute));
  if (check(H5Tget_class(type)) != H5T_STRING) {
    throw std::runtime_error(fmt::format("its attribute '{}' is not text", name));
  }
  return read_strings(attribute).front();
}

std::vector<std::string> Reader::texts(const std::string& object, const std::string& name) const {
  return read_strings(Handle(H5Aopen(open(object), name.c_str(), H5P_DEFAULT)));
}

std::vector<std::vector<double>> Reader::faces() const {
  std::vector<std::vector<double>> axes;
  for (const char* name : kAxisNames) {
    if (!axes.empty() && !has(name)) break;
    const std::vector<hsize_t> shape = info(name).shape;
    if (shape.size() != 1 || shape[0] < 2 || shape[0] > std::numeric_limits<int>::max()) {
      throw std::runtime_error(fmt::format("/{} is not a list of faces", name));
    }
    axes.push_back(read<double>(name, Slab({{}, {static_cast<int>(shape[0])}}, 1)));
  }
  return axes;
}

}  // namespace starstate::hdf5
