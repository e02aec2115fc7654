// Finds a CSV file's separator, its header and the wanted columns.
#pragma once

#include "text/csv.hpp"

namespace starstate {

struct CsvLayout {
  char separator = ',';
  int first_line = 0;   ///< Of the data.
  int header_line = 0;  ///< Zero if there is none.
  std::size_t width = 0;
  std::vector<std::size_t> places;  ///< Of the wanted columns.
  std::vector<std::string> headings;
  /// The lines above the data, other than the header's own: titles, comments and rows of units.
  std::vector<std::string> remarks;
  /// Of columns that are taken by position, what a header or a comment calls them, if any does.
  std::vector<std::string> titles = {};
};

/// Throws InputError, naming each column that is missing.
CsvLayout find_layout(std::string_view text, const std::string& source, const CsvColumns& columns);

}  // namespace starstate
