// Names from a deck stay text wherever they are written.
#pragma once

#include <string>
#include <string_view>

namespace starstate {

/// Fit for a file or an HDF5 dataset: ASCII other than letters, digits and "_-." becomes %XX.
std::string encode_name(std::string_view name);
std::string decode_name(std::string_view encoded);

/// Quoted as RFC 4180 asks, where that is needed.
std::string csv_cell(std::string_view text);

std::string xml_text(std::string_view text);

}  // namespace starstate
