#include "output/hdf5_strings.hpp"

#include <string_view>

namespace starstate::hdf5 {
namespace {

std::vector<std::string> read_variable(hid_t attribute, hid_t type, std::size_t count) {
  std::vector<char*> texts(count);
  check(H5Aread(attribute, type, texts.data()));
  std::vector<std::string> strings;
  for (char* text : texts) {
    strings.emplace_back(text == nullptr ? "" : text);
    check(H5free_memory(text));
  }
  return strings;
}

std::vector<std::string> read_fixed(hid_t attribute, hid_t type, std::size_t count) {
  const std::size_t size = H5Tget_size(type);
  if (size == 0) fail();
  std::string bytes(size * count, '\0');
  check(H5Aread(attribute, type, bytes.data()));
  // Fortran pads with spaces.
  const bool has_spaces = check(H5Tget_strpad(type)) == H5T_STR_SPACEPAD;
  std::vector<std::string> strings;
  for (std::size_t n = 0; n < count; ++n) {
    const std::string_view text{&bytes[n * size], size};
    strings.emplace_back(
        text.substr(0, has_spaces ? text.find_last_not_of(' ') + 1 : text.find('\0')));
  }
  return strings;
}

}  // namespace

std::vector<std::string> read_strings(const Handle& attribute) {
  const Handle type(H5Aget_type(attribute));
  const std::size_t count = check(H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute))));
  if (check(H5Tget_class(type)) != H5T_STRING || count == 0) return {};
  return check(H5Tis_variable_str(type)) > 0 ? read_variable(attribute, type, count)
                                             : read_fixed(attribute, type, count);
}

}  // namespace starstate::hdf5
