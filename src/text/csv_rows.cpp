#include "text/csv_rows.hpp"

#include <algorithm>

#include "text/text.hpp"

namespace starstate {

bool CsvRow::is_comment() const {
  const std::string& first = cells.front();
  if (first.starts_with('%') || first.starts_with("//")) return true;
  // A spreadsheet's #N/A, #REF! and #NAME? are failed values.
  return first.starts_with('#') && first != "#N/A" &&
         (first.find(' ') != std::string::npos || first.find_first_of("!?") == std::string::npos);
}

std::optional<CsvRow> RowScanner::next() {
  while (!text_.empty()) {
    CsvRow row{line_, {}};
    do {
      row.cells.push_back(cell());
    } while (take(separator_) && ++cells_ < kMaxCsvCells);
    take('\n');
    ++line_;
    ++cells_;
    while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
    if (!row.cells.empty()) return row;
  }
  return std::nullopt;
}

bool RowScanner::is_over_limit() const { return cells_ >= kMaxCsvCells; }

bool RowScanner::take(char c) {
  if (!text_.starts_with(c)) return false;
  text_.remove_prefix(1);
  return true;
}

std::string RowScanner::cell() {
  while (take(' ')) continue;
  std::string content = take('"') ? quoted() : "";
  const auto* end =
      std::ranges::find_if(text_, [&](char c) { return c == separator_ || c == '\n'; });
  content.append(text_.begin(), end);
  text_.remove_prefix(end - text_.begin());
  return std::string(trim(content));
}

std::string RowScanner::quoted() {
  std::string content;
  for (const int opened = line_; !take('"') || text_.starts_with('"'); text_.remove_prefix(1)) {
    if (text_.empty()) {
      unclosed_ = opened;
      break;
    }
    if (text_.front() == '\n') ++line_;
    content += text_.front();
  }
  return content;
}

}  // namespace starstate
