#include "text/csv.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <optional>

#include "starstate/errors.hpp"
#include "text/csv_layout.hpp"
#include "text/number.hpp"
#include "text/text.hpp"
#include "text/units.hpp"

namespace starstate {
namespace {

using Row = CsvRow;

constexpr std::size_t kMostRemarks = 200;

// The cell without the marks between its thousands, if they are all in their right places.
std::optional<std::string> ungrouped(std::string_view cell, char mark) {
  if (cell.find(mark) == std::string_view::npos) return std::nullopt;
  const std::vector<std::string_view> groups = split(cell, mark);
  const auto digits_in = [](std::string_view group) {
    return std::min(group.find_first_not_of("0123456789"), group.size());
  };
  const std::string_view lead = groups[0].substr(groups[0].find_first_of("+-") == 0 ? 1 : 0);
  if (groups.size() < 2 || lead.empty() || lead.size() > 3 || digits_in(lead) < lead.size() ||
      lead[0] == '0') {
    return std::nullopt;
  }
  std::string plain(groups[0]);
  for (std::size_t n = 1; n < groups.size(); ++n) {
    if (digits_in(groups[n]) != 3 || (n + 1 < groups.size() && groups[n].size() != 3))
      return std::nullopt;
    plain += groups[n];
  }
  return plain;
}

std::optional<double> with_decimal_comma(std::string cell) {
  std::ranges::replace(cell, ',', '.');
  return parse_number(cell);
}

// Such as 1.5, 1,5, 1,234.5, 1.234,5 or 1 234,5.
std::optional<double> in_any_locale(const std::string& cell) {
  if (const std::optional<double> value = with_decimal_comma(cell)) return value;
  for (const char mark : {',', '.', ' ', '\''}) {
    if (const std::optional<std::string> plain = ungrouped(cell, mark))
      return with_decimal_comma(*plain);
  }
  return std::nullopt;
}

// Such as "(s)", "[W]" or "kW", in a row of their own below the headings.
bool holds_units(const std::vector<std::string>& cells) {
  const auto names_unit = [](const std::string& cell) {
    return is_unit(cell) ||
           (cell.find_first_of("([") == 0 && cell.find_first_of("-.0123456789") != 1);
  };
  return std::ranges::any_of(cells, names_unit) &&
         std::ranges::all_of(cells, [&](const std::string& cell) {
           return names_unit(cell) || cell.empty() || cell == "-" || cell == "(-)" || cell == "[-]";
         });
}

// Such as 2,854: either nearly three, or nearly three thousand.
bool may_be_grouped(std::string_view cell, char mark) {
  const std::optional<std::string> plain = ungrouped(cell, mark);
  return plain && plain->size() + 1 == cell.size() &&
         plain->find_first_not_of("+-0123456789") == std::string::npos;
}

}  // namespace

CsvTable::CsvTable(std::string_view bytes, std::string source, CsvColumns columns)
    : source_(std::move(source)), columns_(std::move(columns)) {
  const std::string text = decode(bytes, source_);
  const CsvLayout layout = find_layout(text, source_, columns_);
  headings_ = layout.headings;
  other_names_ = layout.titles;
  remarks_ = layout.remarks;
  RowScanner scanner(text, layout.separator);
  while (std::optional<Row> row = scanner.next()) {
    if (scanner.is_over_limit()) {
      throw InputError(fmt::format("{}: over the limit of {} cells", source_, kMaxCsvCells));
    }
    if (const int line = scanner.line_of_unclosed_quote(); line > 0) {
      throw InputError(fmt::format("{}:{}: a quotation mark is never closed", source_, line));
    }
    if (row->line < layout.first_line) continue;
    if (!row->is_comment()) {
      add(*row, layout);
    } else if (remarks_.size() < kMostRemarks) {
      remarks_.push_back(fmt::to_string(fmt::join(row->cells, std::string(1, layout.separator))));
    }
  }
  // Spreadsheets use semicolons where the point separates thousands.
  points_may_group_ = has_decimal_commas_ || (layout.separator == ';' && !has_decimal_points_);
}

void CsvTable::add(const Row& row, const CsvLayout& layout) {
  if (row.cells.size() > layout.width) {
    throw InputError(fmt::format("{}:{}: the row has {} cells but the table has {} columns{}",
                                 source_, row.line, row.cells.size(), layout.width,
                                 layout.separator == ',' ? "; is there a decimal comma?" : ""));
  }
  std::vector<std::string> kept;
  for (const std::size_t place : layout.places)
    kept.push_back(place < row.cells.size() ? row.cells[place] : "");
  if (lines_.empty() && holds_units(kept)) {
    for (std::size_t n = 0; n < kept.size(); ++n) headings_[n] += ' ' + kept[n];
    return;
  }
  lines_.push_back(row.line);
  for (const std::string& cell : kept) {
    note_decimal_mark(cell);
    cells_ += cell;
    cell_starts_.push_back(static_cast<std::uint32_t>(cells_.size()));
  }
}

void CsvTable::note_decimal_mark(const std::string& cell) {
  const auto proves = [&](char mark) {
    const std::size_t last = cell.find_last_of(",.");
    if (last == std::string::npos || cell[last] != mark) return false;
    const std::optional<double> plain = with_decimal_comma(cell);
    // As in 1.234,5 or 1 234,5, where another mark lies between the thousands.
    if (!plain) return cell.find(mark) == last && in_any_locale(cell).has_value();
    return !may_be_grouped(cell, mark);
  };
  has_decimal_commas_ = has_decimal_commas_ || proves(',');
  has_decimal_points_ = has_decimal_points_ || proves('.');
}

std::size_t CsvTable::index_of(std::string_view column) const {
  return std::ranges::find(columns_.names, column) - columns_.names.begin();
}

std::string CsvTable::text(std::size_t row, std::string_view column) const {
  const std::size_t place = row * columns_.names.size() + index_of(column);
  const std::size_t length = cell_starts_.at(place + 1) - cell_starts_.at(place);
  std::string cell = cells_.substr(cell_starts_[place], length);
  if (cell.find(kUndecodable) != std::string::npos) {
    throw InputError(fmt::format("{}: {}: {} is in a legacy encoding; save the file as CSV UTF-8",
                                 where(row), column, quote(cell)));
  }
  return cell;
}

const std::string& CsvTable::heading(std::string_view column) const {
  return headings_.at(index_of(column));
}

double CsvTable::number(std::size_t row, std::string_view column) const {
  const std::string cell = text(row, column);
  const auto mistake = [&](const std::string& cause) {
    return InputError(fmt::format("{}: {}: {}", where(row), column, cause));
  };
  if ((may_be_grouped(cell, ',') && (has_decimal_points_ || !has_decimal_commas_)) ||
      (points_may_group_ && may_be_grouped(cell, '.'))) {
    throw mistake(quote(cell) +
                  " may have a decimal comma or a thousands separator; save numbers like 1234.5");
  }
  if (const std::optional<double> value = in_any_locale(cell)) return *value;
  throw mistake(why_not_a_number(cell));
}

std::string CsvTable::where(std::size_t row) const {
  return fmt::format("{}:{}", source_, lines_.at(row));
}

CsvTable read_csv(const std::filesystem::path& file, CsvColumns columns) {
  return {read_bytes(file, kMaxCsvMebibytes), file.string(), std::move(columns)};
}

}  // namespace starstate
