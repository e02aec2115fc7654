#include "deck/csv.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "deck/csv_layout.hpp"
#include "deck/limits.hpp"
#include "deck/number.hpp"
#include "deck/text.hpp"
#include "starstate/errors.hpp"

namespace starstate {
namespace {

using deck::quote;
using Row = deck::CsvRow;

std::optional<double> with_decimal_comma(std::string cell) {
  std::ranges::replace(cell, ',', '.');
  return deck::parse_number(cell);
}

// Such as 2,854: either nearly three, or nearly three thousand.
bool may_be_grouped(std::string_view cell, char mark) {
  if (cell.starts_with('-') || cell.starts_with('+')) cell.remove_prefix(1);
  const std::size_t at = cell.find(mark);
  return at >= 1 && at <= 3 && cell.size() == at + 4 && cell.front() != '0' &&
         std::ranges::count_if(cell, [](char c) { return c < '0' || c > '9'; }) == 1;
}

}  // namespace

CsvTable::CsvTable(std::string_view bytes, std::string source, CsvColumns columns)
    : source_(std::move(source)), columns_(std::move(columns)) {
  const std::string text = deck::decode(bytes, source_);
  const deck::CsvLayout layout = deck::find_layout(text, source_, columns_);
  headings_ = layout.headings;
  deck::RowScanner scanner(text, layout.separator);
  while (std::optional<Row> row = scanner.next()) {
    if (scanner.is_over_limit()) {
      throw InputError(fmt::format("{}: over the limit of {} cells", source_, deck::kMaxCsvCells));
    }
    if (const int line = scanner.line_of_unclosed_quote(); line > 0) {
      throw InputError(fmt::format("{}:{}: a quotation mark is never closed", source_, line));
    }
    if (row->line < layout.first_line || row->is_comment()) continue;
    if (row->cells.size() > layout.width) {
      throw InputError(fmt::format("{}:{}: the row has {} cells but the table has {} columns{}",
                                   source_, row->line, row->cells.size(), layout.width,
                                   layout.separator == ',' ? "; is there a decimal comma?" : ""));
    }
    Row& kept = rows_.emplace_back(Row{row->line, {}});
    for (const std::size_t place : layout.places) {
      kept.cells.push_back(place < row->cells.size() ? row->cells[place] : "");
    }
  }
  find_decimal_marks();
}

void CsvTable::find_decimal_marks() {
  for (const Row& row : rows_) {
    for (const std::string& cell : row.cells) {
      const auto proves = [&](char mark) {
        return cell.find(mark) != std::string::npos && !may_be_grouped(cell, mark) &&
               with_decimal_comma(cell);
      };
      has_decimal_commas_ = has_decimal_commas_ || proves(',');
      has_decimal_points_ = has_decimal_points_ || proves('.');
    }
  }
}

std::size_t CsvTable::index_of(std::string_view column) const {
  return std::ranges::find(columns_.names, column) - columns_.names.begin();
}

const std::string& CsvTable::text(std::size_t row, std::string_view column) const {
  return rows_.at(row).cells.at(index_of(column));
}

const std::string& CsvTable::heading(std::string_view column) const {
  return headings_.at(index_of(column));
}

double CsvTable::number(std::size_t row, std::string_view column) const {
  const std::string& cell = text(row, column);
  const auto mistake = [&](const std::string& cause) {
    return InputError(fmt::format("{}: {}: {}", where(row), column, cause));
  };
  if ((may_be_grouped(cell, ',') && (has_decimal_points_ || !has_decimal_commas_)) ||
      (may_be_grouped(cell, '.') && has_decimal_commas_)) {
    throw mistake(quote(cell) +
                  " may have a decimal comma or a thousands separator; save numbers like 1234.5");
  }
  if (const std::optional<double> value = with_decimal_comma(cell)) return *value;
  throw mistake(deck::why_not_a_number(cell));
}

std::string CsvTable::where(std::size_t row) const {
  return fmt::format("{}:{}", source_, rows_.at(row).line);
}

CsvTable read_csv(const std::filesystem::path& file, CsvColumns columns) {
  return {deck::read_bytes(file, deck::kMaxCsvMebibytes), file.string(), std::move(columns)};
}

}  // namespace starstate
