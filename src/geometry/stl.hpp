// STL files, ASCII and binary, as CAD programs write them. Their normals are not read.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "geometry/triangle.hpp"

namespace starstate {

/// Every rank holds the whole surface.
inline constexpr std::size_t kMaxTriangles = 20'000'000;
inline constexpr std::size_t kMaxStlMebibytes = 2000;
/// Of a coordinate once the part is placed. Products of four must not overflow.
inline constexpr double kMaxPartReach = 1e60;

struct StlFile {
  std::string source;
  std::vector<Triangle> triangles = {};
  std::vector<std::size_t> lines = {};  ///< On which each begins; empty for a binary file.

  /// "FILE:LINE: triangle N", counting from 1, to begin a message.
  std::string where(std::size_t triangle) const;
};

/// `source` names the bytes in messages. Throws InputError, which says where the fault is.
StlFile parse_stl(std::string_view bytes, const std::string& source);

/// The same, but a file whose size shows it to be over a limit is refused unread.
StlFile read_stl_file(const std::string& path);

}  // namespace starstate
