// CSV text into rows of cells (RFC 4180, with any separator).
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace starstate {

/// Far above real use: they keep a slip from exhausting the machine.
inline constexpr std::size_t kMaxCsvMebibytes = 64;
inline constexpr std::size_t kMaxCsvCells = 10'000'000;

struct CsvRow {
  int line = 0;
  std::vector<std::string> cells;

  bool is_comment() const;
};

class RowScanner {
 public:
  RowScanner(std::string_view text, char separator) : text_(text), separator_(separator) {}

  /// The next row that holds anything, without its empty last cells.
  std::optional<CsvRow> next();

  bool is_over_limit() const;
  /// Zero if there has been none.
  int line_of_unclosed_quote() const { return unclosed_; }

 private:
  bool take(char c);
  std::string cell();
  std::string quoted();

  std::string_view text_;
  char separator_;
  int line_ = 1;
  int unclosed_ = 0;
  std::size_t cells_ = 0;
};

}  // namespace starstate
