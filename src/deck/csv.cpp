#include "deck/csv.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <optional>
#include <span>

#include "deck/limits.hpp"
#include "deck/number.hpp"
#include "deck/text.hpp"
#include "starstate/errors.hpp"

namespace starstate {
namespace {

using deck::quote;
using Row = CsvTable::Row;

// Commas come after semicolons and tabs, because beside those they are decimal marks.
constexpr std::string_view kSeparators = ";\t|, ";
constexpr std::size_t kMaxRowsAboveHeader = 100;

class RowScanner {
 public:
  RowScanner(std::string_view text, char separator) : text_(text), separator_(separator) {}

  /// The next row that holds anything, without its empty last cells.
  std::optional<Row> next() {
    while (!text_.empty()) {
      Row row{line_, {}};
      do {
        row.cells.push_back(cell());
      } while (take(separator_) && ++cells_ < deck::kMaxCsvCells);
      take('\n');
      ++line_;
      ++cells_;
      while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
      if (!row.cells.empty()) return row;
    }
    return std::nullopt;
  }

  bool is_over_limit() const { return cells_ >= deck::kMaxCsvCells; }
  int line_of_unclosed_quote() const { return unclosed_; }

 private:
  bool take(char c) {
    if (!text_.starts_with(c)) return false;
    text_.remove_prefix(1);
    return true;
  }

  std::string cell() {
    while (take(' ')) continue;
    std::string content = take('"') ? quoted() : "";
    const auto* end =
        std::ranges::find_if(text_, [&](char c) { return c == separator_ || c == '\n'; });
    content.append(text_.begin(), end);
    text_.remove_prefix(end - text_.begin());
    return std::string(deck::trim(content));
  }

  std::string quoted() {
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

  std::string_view text_;
  char separator_;
  int line_ = 1;
  int unclosed_ = 0;
  std::size_t cells_ = 0;
};

struct Layout {
  char separator = ',';
  int first_line = 0;  // Of the data.
  std::size_t width = 0;
  std::vector<std::size_t> places;  // Of the wanted columns.
  std::vector<std::string> headings;
};

// "# Time (s)" names the column `time`.
std::string column_name(std::string_view heading) {
  if (heading.starts_with('#')) heading.remove_prefix(1);
  return deck::fold(heading.substr(0, heading.find_first_of("([/")));
}

std::vector<std::size_t> places_of(const std::string& name, const Row& header) {
  std::vector<std::size_t> places;
  for (std::size_t n = 0; n < header.cells.size(); ++n) {
    if (column_name(header.cells[n]) == deck::fold(name)) places.push_back(n);
  }
  return places;
}

std::optional<double> with_decimal_comma(std::string cell) {
  std::ranges::replace(cell, ',', '.');
  return deck::parse_number(cell);
}

bool starts_like_a_number(std::string_view cell) {
  const std::size_t digit = cell.find_first_not_of("+-.");
  return digit < cell.size() && cell[digit] >= '0' && cell[digit] <= '9';
}

bool is_comment(const Row& row) {
  const std::string& first = row.cells.front();
  // A spreadsheet's #N/A, #REF! and #NAME? are failed values.
  return first.starts_with('#') && first != "#N/A" &&
         (first.find(' ') != std::string::npos || first.find_first_of("!?") == std::string::npos);
}

// Such as 2,854: either nearly three, or nearly three thousand.
bool may_be_grouped(std::string_view cell, char mark) {
  if (cell.starts_with('-') || cell.starts_with('+')) cell.remove_prefix(1);
  const std::size_t at = cell.find(mark);
  return at >= 1 && at <= 3 && cell.size() == at + 4 && cell.front() != '0' &&
         std::ranges::count_if(cell, [](char c) { return c < '0' || c > '9'; }) == 1;
}

// Tries each separator on the top of the file, in search of the row that names the columns.
class LayoutFinder {
 public:
  LayoutFinder(std::string_view text, const std::string& source, const CsvColumns& columns)
      : source_(source), names_(columns.names), by_position_(columns.by_position) {
    for (const char separator : kSeparators) {
      RowScanner scanner(text.substr(0, 1 << 20), separator);
      std::vector<Row>& top = tops_.emplace_back();
      while (top.size() <= kMaxRowsAboveHeader) {
        std::optional<Row> row = scanner.next();
        if (!row) break;
        top.push_back(std::move(*row));
      }
    }
  }

  Layout find() const {
    const Row* best = nullptr;
    char separator = ',';
    std::pair<std::size_t, bool> best_score{};
    for (std::size_t n = 0; n < kSeparators.size(); ++n) {
      for (const Row& row : tops_[n]) {
        // Split at spaces, a title or a comment may name the columns by chance.
        if (kSeparators[n] == ' ' && (is_comment(row) || !is_above_its_like(row, tops_[n])))
          continue;
        const std::pair score{count_named(row), !is_comment(row)};
        if (best != nullptr && score <= best_score) continue;
        best = &row;
        best_score = score;
        separator = kSeparators[n];
      }
    }
    if (best == nullptr) throw InputError(source_ + ": the file is empty");
    if (best_score.first < names_.size() && by_position_) {
      for (std::size_t n = 0; n < kSeparators.size(); ++n) {
        if (auto layout = positional(tops_[n], kSeparators[n])) return *layout;
      }
    }
    return named(*best, separator);
  }

 private:
  static bool is_above_its_like(const Row& row, const std::vector<Row>& top) {
    return &row != &top.back() && (&row + 1)->cells.size() == row.cells.size();
  }

  std::size_t count_named(const Row& row) const {
    return std::ranges::count_if(names_, [&](auto& name) { return !places_of(name, row).empty(); });
  }

  Layout named(const Row& header, char separator) const {
    Layout layout{separator, header.line + 1, header.cells.size(), {}, {}};
    std::vector<std::string> mistakes;
    for (const std::string& name : names_) {
      const std::vector<std::size_t> places = places_of(name, header);
      if (places.size() == 1) {
        layout.places.push_back(places.front());
        layout.headings.push_back(header.cells[places.front()]);
      } else {
        mistakes.push_back(fmt::format("{}:{}: the header has {} column {}{}", source_, header.line,
                                       places.empty() ? "no" : "more than one", quote(name),
                                       places.empty() ? misspelling_of(name, header) : ""));
      }
    }
    if (!mistakes.empty()) throw InputError(fmt::format("{}", fmt::join(mistakes, "\n")));
    return layout;
  }

  std::string misspelling_of(const std::string& name, const Row& header) const {
    for (const std::string& cell : header.cells) {
      const std::string* meant = deck::closest(cell, names_);
      if (meant == &name) return "; for " + quote(cell) + ", did you mean " + quote(name) + "?";
    }
    return "";
  }

  // The data begin at the first row that begins with a number, so that none is taken for a title.
  std::optional<Layout> positional(const std::vector<Row>& top, char separator) const {
    const auto first = std::ranges::find_if(
        top, [](const Row& row) { return starts_like_a_number(row.cells.front()); });
    if (first == top.end() || first->cells.size() != names_.size()) return std::nullopt;
    Layout layout{separator, first->line, names_.size(), std::vector<std::size_t>(names_.size()),
                  std::vector<std::string>(names_.size())};
    std::iota(layout.places.begin(), layout.places.end(), 0);
    if (first == top.begin() || std::prev(first)->cells.size() != names_.size()) return layout;
    const Row& header = *std::prev(first);
    if (is_comment(header)) return layout;
    if (std::ranges::any_of(header.cells, starts_like_a_number)) {
      layout.first_line = header.line;  // A row of data with a slip in its first cell.
      return layout;
    }
    for (std::size_t n = 0; n < names_.size(); ++n) {
      const std::vector<std::size_t> places = places_of(names_[n], header);
      if (!places.empty() && places.front() != n) return std::nullopt;
    }
    layout.headings = header.cells;
    return layout;
  }

  const std::string& source_;
  const std::vector<std::string>& names_;
  bool by_position_;
  std::vector<std::vector<Row>> tops_;  // By separator.
};

}  // namespace

CsvTable::CsvTable(std::string_view bytes, std::string source, CsvColumns columns)
    : source_(std::move(source)), columns_(std::move(columns)) {
  const std::string text = deck::decode(bytes, source_);
  const Layout layout = LayoutFinder(text, source_, columns_).find();
  headings_ = layout.headings;
  RowScanner scanner(text, layout.separator);
  while (std::optional<Row> row = scanner.next()) {
    if (scanner.is_over_limit()) {
      throw InputError(fmt::format("{}: over the limit of {} cells", source_, deck::kMaxCsvCells));
    }
    if (const int line = scanner.line_of_unclosed_quote(); line > 0) {
      throw InputError(fmt::format("{}:{}: a quotation mark is never closed", source_, line));
    }
    if (row->line < layout.first_line || is_comment(*row)) continue;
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
