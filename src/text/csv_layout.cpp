#include "text/csv_layout.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "starstate/errors.hpp"
#include "text/headings.hpp"
#include "text/number.hpp"
#include "text/text.hpp"
#include "text/units.hpp"

namespace starstate {
namespace {

// Commas come after semicolons and tabs, because beside those they are decimal marks.
constexpr std::string_view kSeparators = ";\t|, ";
constexpr std::size_t kMaxRowsAboveHeader = 100;

// "# Time (s)" names the column `time`.
std::string column_name(std::string_view heading) {
  heading.remove_prefix(std::min(heading.find_first_not_of("#%"), heading.size()));
  return fold(heading.substr(0, heading.find_first_of("([/")));
}

// So do "time_us" and "Time in ms".
bool names_with_unit(std::string_view heading, const std::string& name) {
  const std::string own = column_name(heading);
  if (!own.starts_with(fold(name))) return false;
  const std::string rest = own.substr(fold(name).size());
  return is_unit(rest) || (rest.starts_with("in") && is_unit(rest.substr(2)));
}

std::vector<std::size_t> places_of(const std::string& name, const CsvRow& header) {
  std::vector<std::size_t> plain;
  std::vector<std::size_t> with_unit;
  for (std::size_t n = 0; n < header.cells.size(); ++n) {
    if (column_name(header.cells[n]) == fold(name)) plain.push_back(n);
    if (names_with_unit(header.cells[n], name)) with_unit.push_back(n);
  }
  return plain.empty() ? with_unit : plain;
}

bool is_known(const std::string& heading) { return !quantity_named_by(heading).empty(); }

bool starts_like_a_number(std::string_view cell) {
  const std::size_t digit = cell.find_first_not_of("+-.");
  return digit < cell.size() && cell[digit] >= '0' && cell[digit] <= '9';
}

bool splits_at_space(std::string_view cell) {
  const std::size_t space = cell.find(' ');
  return space != std::string_view::npos && starts_like_a_number(trim(cell.substr(space)));
}

// Whether the separator divides a row of data, as it may not in a file whose header is a comment.
bool divides(const CsvRow& data, char separator) {
  // "0 1,5" is divided by its space.
  return data.cells.size() > 1 && !(separator == ',' && splits_at_space(data.cells.front()));
}

auto first_data(const std::vector<CsvRow>& top) {
  return std::ranges::find_if(
      top, [](const CsvRow& row) { return starts_like_a_number(row.cells.front()); });
}

// The headings of "# Columns: time [s]  power [W]", which has no separator but spaces.
CsvRow spaced_headings(const CsvRow& comment) {
  CsvRow header{comment.line, {}};
  for (const std::string& word : comment.cells) {
    if (word.ends_with(':')) header.cells.clear();
    if (word.ends_with(':') || word.find_first_not_of("#%") == std::string::npos) continue;
    const bool continues = word.find_first_of("([/") == 0 || word == "in" || is_unit(word);
    if (continues && !header.cells.empty()) {
      header.cells.back() += ' ' + word;
    } else {
      header.cells.push_back(word);
    }
  }
  return header;
}

// Without the label of "# Columns: time, power".
CsvRow unlabelled(CsvRow comment) {
  std::string& first = comment.cells.front();
  if (const std::size_t colon = first.rfind(':'); colon != std::string::npos)
    first.erase(0, colon + 1);
  return comment;
}

std::vector<std::string> remarks_above(std::string_view text, const CsvLayout& layout) {
  std::vector<std::string> remarks;
  for (int line = 1; line < layout.first_line && !text.empty(); ++line) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    const std::string_view remark = trim(text.substr(0, end));
    if (line != layout.header_line && !remark.empty()) remarks.emplace_back(remark);
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return remarks;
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
    const std::optional<Header> best = best_header();
    if (!best) throw InputError(source_ + ": the file is empty");
    if (count_named(best->row) < names_.size() && by_position_) {
      for (std::size_t n = 0; n < kSeparators.size(); ++n) {
        if (auto layout = positional(tops_[n], kSeparators[n])) return *layout;
      }
    }
    const char separator = separator_below(*best);
    const bool is_own = separator == kSeparators[best->separator];
    return named(is_own ? best->row : without_remarks(best->row, separator), separator);
  }

 private:
  struct Header {
    CsvRow row;
    std::size_t separator;  // Its place in kSeparators.
    bool is_comment;
  };

  std::optional<Header> best_header() const {
    std::optional<Header> best;
    const auto score = [&](const Header& header) {
      return std::pair{count_named(header.row), !header.is_comment};
    };
    for (std::size_t n = 0; n < kSeparators.size(); ++n) {
      for (const CsvRow& row : tops_[n]) {
        std::optional<Header> header = as_header(row, n);
        if (header && (!best || score(*header) > score(*best))) best = std::move(header);
      }
    }
    return best;
  }

  // Split at spaces, a title or a comment may name the columns by chance, so it must also have as
  // many headings as the data have columns.
  std::optional<Header> as_header(const CsvRow& row, std::size_t separator) const {
    const bool is_comment = row.is_comment();
    if (kSeparators[separator] != ' ')
      return Header{is_comment ? unlabelled(row) : row, separator, is_comment};
    if (!is_comment && is_above_its_like(row, tops_[separator]))
      return Header{row, separator, false};
    const Header header{spaced_headings(row), separator, true};
    return separator_of_data(header.row) ? std::optional(header) : std::nullopt;
  }

  // The first that gives the first row of data as many cells as the header has.
  std::optional<char> separator_of_data(const CsvRow& header) const {
    for (std::size_t n = 0; n < kSeparators.size(); ++n) {
      const auto data = first_data(tops_[n]);
      if (data != tops_[n].end() && data->line > header.line && divides(*data, kSeparators[n]) &&
          data->cells.size() == header.cells.size()) {
        return kSeparators[n];
      }
    }
    return std::nullopt;
  }

  // A header typed by hand, or as a comment, need not have the separator of the data.
  char separator_below(const Header& header) const {
    const char own = kSeparators[header.separator];
    const std::vector<CsvRow>& top = tops_[header.separator];
    const auto data = std::ranges::find_if(
        top, [&](const CsvRow& row) { return row.line > header.row.line && !row.is_comment(); });
    if (data == top.end() || (own != ' ' && divides(*data, own))) return own;
    if (own == ' ' && !header.is_comment && parse_number(data->cells.front())) return own;
    if (const std::optional<char> matching = separator_of_data(header.row)) return *matching;
    for (std::size_t n = 0; n < kSeparators.size(); ++n) {
      const auto row = first_data(tops_[n]);
      if (row != tops_[n].end() && divides(*row, kSeparators[n])) return kSeparators[n];
    }
    return own;
  }

  // Over data that have only the wanted columns, a header's other words head nothing.
  CsvRow without_remarks(CsvRow header, char separator) const {
    const std::vector<CsvRow>& top = tops_[kSeparators.find(separator)];
    const auto data = first_data(top);
    if (data == top.end() || data->cells.size() != names_.size() ||
        count_named(header) < names_.size())
      return header;
    std::erase_if(header.cells, [&](const auto& cell) { return count_named({0, {cell}}) == 0; });
    return header;
  }

  static bool is_above_its_like(const CsvRow& row, const std::vector<CsvRow>& top) {
    return &row != &top.back() && (&row + 1)->cells.size() == row.cells.size();
  }

  std::size_t count_named(const CsvRow& row) const {
    return std::ranges::count_if(names_, [&](auto& name) { return !places_of(name, row).empty(); });
  }

  CsvLayout named(const CsvRow& header, char separator) const {
    CsvLayout layout{separator, header.line + 1, header.line, header.cells.size(), {}, {}, {}};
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
    const auto first = first_data(top);
    if (first == top.end() || first->cells.size() != names_.size() || !divides(*first, separator))
      return std::nullopt;
    CsvLayout layout{separator, first->line, 0, names_.size(), {}, {}, {}};
    layout.places.resize(names_.size());
    layout.headings.resize(names_.size());
    std::iota(layout.places.begin(), layout.places.end(), 0);
    if (first == top.begin()) return layout;
    const CsvRow& above = *std::prev(first);
    if (above.cells.size() == names_.size() && !above.is_comment()) {
      if (std::ranges::any_of(above.cells, starts_like_a_number)) {
        layout.first_line = above.line;  // A row of data with a slip in its first cell.
        return layout;
      }
      layout.headings = above.cells;
      layout.header_line = above.line;
    }
    layout.titles =
        layout.header_line > 0 && separator != ' ' ? layout.headings : std::vector<std::string>{};
    if (std::ranges::none_of(layout.titles, is_known)) layout.titles = titles_above(first->line);
    if (are_reversed(layout.titles)) {
      std::ranges::reverse(layout.places);
      std::ranges::reverse(layout.headings);
      std::ranges::reverse(layout.titles);
    }
    for (std::size_t n = 0; n < names_.size(); ++n) {
      const std::vector<std::size_t> places = places_of(names_[n], {0, layout.headings});
      if (!places.empty() && places.front() != n) return std::nullopt;
    }
    return layout;
  }

  // The nearest row above the data that has a quantity or a symbol for each column, whatever
  // separates them. A title such as "# Power curve" does not. Empty if there is none.
  std::vector<std::string> titles_above(int line) const {
    const auto is_title = [](const std::string& cell) {
      return is_known(cell) || column_name(cell).size() <= 2;
    };
    CsvRow nearest;
    for (std::size_t n = 0; n < kSeparators.size(); ++n) {
      for (const CsvRow& row : tops_[n]) {
        if (row.line >= line || row.line <= nearest.line) continue;
        const CsvRow titles = kSeparators[n] == ' ' ? spaced_headings(row) : unlabelled(row);
        if (titles.cells.size() == names_.size() && std::ranges::all_of(titles.cells, is_title) &&
            std::ranges::any_of(titles.cells, is_known))
          nearest = titles;
      }
    }
    return nearest.cells;
  }

  bool are_reversed(const std::vector<std::string>& titles) const {
    return !titles.empty() && quantity_named_by(titles.back()) == names_.front() &&
           quantity_named_by(titles.front()) != names_.front();
  }

  const std::string& source_;
  const std::vector<std::string>& names_;
  bool by_position_;
  std::vector<std::vector<CsvRow>> tops_;  // By separator.
};

}  // namespace

CsvLayout find_layout(std::string_view text, const std::string& source, const CsvColumns& columns) {
  CsvLayout layout = LayoutFinder(text, source, columns).find();
  layout.remarks = remarks_above(text, layout);
  return layout;
}

}  // namespace starstate
