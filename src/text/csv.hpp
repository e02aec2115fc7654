// Tables as spreadsheets save them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "text/csv_rows.hpp"

namespace starstate {

struct CsvLayout;

struct CsvColumns {
  /// Matched whatever their case and order. The file's other columns are ignored.
  std::vector<std::string> names;
  /// Also accept a file with exactly this many columns, under other names or none.
  bool by_position = false;
};

/// Cells are separated by commas, semicolons, tabs, bars or spaces, and may be quoted. Titles above
/// the header, blank rows and comments are skipped. Every InputError names the file and line.
class CsvTable {
 public:
  /// `source` names the bytes in messages.
  CsvTable(std::string_view bytes, std::string source, CsvColumns columns);

  std::size_t rows() const { return lines_.size(); }
  /// Throws InputError for text in a legacy encoding.
  std::string text(std::size_t row, std::string_view column) const;
  /// Takes decimal commas and thousands separators where they cannot be confused. Throws
  /// InputError.
  double number(std::size_t row, std::string_view column) const;
  /// The column's heading as the file has it, with any unit; empty without a header.
  const std::string& heading(std::string_view column) const;
  /// If the columns were taken by position, what the file calls each; otherwise empty.
  const std::vector<std::string>& other_names() const { return other_names_; }
  /// The titles and the first comments, which may say what the units are.
  const std::vector<std::string>& remarks() const { return remarks_; }
  /// "FILE:LINE", to begin a message.
  std::string where(std::size_t row) const;

 private:
  std::size_t index_of(std::string_view column) const;
  void add(const CsvRow& row, const CsvLayout& layout);
  void note_decimal_mark(const std::string& cell);

  std::string source_;
  CsvColumns columns_;
  std::vector<std::string> headings_;
  std::vector<std::string> other_names_;
  std::vector<std::string> remarks_;
  // The cells of columns_ alone, row by row, end to end. A string apiece would take several times
  // the file's size.
  std::string cells_;
  std::vector<std::uint32_t> cell_starts_{0};
  std::vector<int> lines_;
  bool has_decimal_commas_ = false;
  bool has_decimal_points_ = false;
  bool points_may_group_ = false;
};

CsvTable read_csv(const std::filesystem::path& file, CsvColumns columns);

}  // namespace starstate
