#include "text/csv_layout.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "starstate/errors.hpp"
#include "text/text.hpp"

namespace starstate {
namespace {

// Commas come after semicolons and tabs, because beside those they are decimal marks.
constexpr std::string_view kSeparators = ";\t|, ";
constexpr std::size_t kMaxRowsAboveHeader = 100;

// "# Time (s)" names the column `time`.
std::string column_name(std::string_view heading) {
  if (heading.starts_with('#')) heading.remove_prefix(1);
  return fold(heading.substr(0, heading.find_first_of("([/")));
}

std::vector<std::size_t> places_of(const std::string& name, const CsvRow& header) {
  std::vector<std::size_t> places;
  for (std::size_t n = 0; n < header.cells.size(); ++n) {
    if (column_name(header.cells[n]) == fold(name)) places.push_back(n);
  }
  return places;
}

bool starts_like_a_number(std::string_view cell) {
  const std::size_t digit = cell.find_first_not_of("+-.");
  return digit < cell.size() && cell[digit] >= '0' && cell[digit] <= '9';
}

bool splits_at_space(std::string_view cell) {
  const std::size_t space = cell.find(' ');
  return space != std::string_view::npos && starts_like_a_number(trim(cell.substr(space)));
}

// Tries each separator on the top of the file, in search of the row that names the columns.
class LayoutFinder {
 public:
  LayoutFinder(std::string_view text, const std::string& source, const CsvColumns& columns)
      : source_(source), names_(columns.names), by_position_(columns.by_position) {
    for (const char separator : kSeparators) {
      RowScanner scanner(text.substr(0, 1 << 20), separator);
      std::vector<CsvRow>& top = tops_.emplace_back();
      while (top.size() <= kMaxRowsAboveHeader) {
        std::optional<CsvRow> row = scanner.next();
        if (!row) break;
        top.push_back(std::move(*row));
      }
    }
  }

  CsvLayout find() const {
    const CsvRow* best = nullptr;
    char separator = ',';
    std::pair<std::size_t, bool> best_score{};
    for (std::size_t n = 0; n < kSeparators.size(); ++n) {
      for (const CsvRow& row : tops_[n]) {
        // Split at spaces, a title or a comment may name the columns by chance.
        if (kSeparators[n] == ' ' && (row.is_comment() || !is_above_its_like(row, tops_[n])))
          continue;
        const std::pair score{count_named(row), !row.is_comment()};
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
  static bool is_above_its_like(const CsvRow& row, const std::vector<CsvRow>& top) {
    return &row != &top.back() && (&row + 1)->cells.size() == row.cells.size();
  }

  std::size_t count_named(const CsvRow& row) const {
    return std::ranges::count_if(names_, [&](auto& name) { return !places_of(name, row).empty(); });
  }

  CsvLayout named(const CsvRow& header, char separator) const {
    CsvLayout layout{separator, header.line + 1, header.cells.size(), {}, {}};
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

  std::string misspelling_of(const std::string& name, const CsvRow& header) const {
    for (const std::string& cell : header.cells) {
      const std::string* meant = closest(cell, names_);
      if (meant == &name) return "; for " + quote(cell) + ", did you mean " + quote(name) + "?";
    }
    return "";
  }

  // The data begin at the first row that begins with a number, so that none is taken for a title.
  std::optional<CsvLayout> positional(const std::vector<CsvRow>& top, char separator) const {
    const auto first = std::ranges::find_if(
        top, [](const CsvRow& row) { return starts_like_a_number(row.cells.front()); });
    if (first == top.end() || first->cells.size() != names_.size()) return std::nullopt;
    // "0 1,5" is divided by its space.
    if (separator == ',' && splits_at_space(first->cells.front())) return std::nullopt;
    CsvLayout layout{separator, first->line, names_.size(), std::vector<std::size_t>(names_.size()),
                     std::vector<std::string>(names_.size())};
    std::iota(layout.places.begin(), layout.places.end(), 0);
    if (first == top.begin() || std::prev(first)->cells.size() != names_.size()) return layout;
    const CsvRow& header = *std::prev(first);
    if (header.is_comment()) return layout;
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
  std::vector<std::vector<CsvRow>> tops_;  // By separator.
};

}  // namespace

CsvLayout find_layout(std::string_view text, const std::string& source, const CsvColumns& columns) {
  return LayoutFinder(text, source, columns).find();
}

}  // namespace starstate
