#include "deck/sections/time_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "deck/sections/sections.hpp"
#include "starstate/errors.hpp"
#include "text/csv.hpp"
#include "text/headings.hpp"
#include "text/text.hpp"
#include "text/units.hpp"

namespace starstate::deck {
namespace {

// Whatever stands in brackets is a unit, even one that is not known here.
bool has_other_unit(const std::string& heading, std::string_view si_unit) {
  if (!scaled_units_in(heading).empty()) return true;
  const std::size_t opening = heading.find_first_of("([/");
  if (opening == std::string::npos) return false;
  std::string unit = heading.substr(opening + 1, heading.find_first_of(")]") - opening - 1);
  std::erase(unit, '^');
  if (fold(unit) == si_unit) return false;
  return !is_unit(trim(unit)) || !fold(unit).starts_with(si_unit);
}

class TableReader {
 public:
  TableReader(const Node& node, const Quantity& quantity, Report& report)
      : node_(node), quantity_(quantity), report_(report) {}

  std::vector<TimePoint> read() && {
    if (node_.kind == Node::Kind::kList) {
      read_list();
    } else {
      read_file();
    }
    if (!is_whole_) throw Abandoned();
    return std::move(points_);
  }

 private:
  // Returns what is wrong with the point.
  std::optional<std::string> add(const TimePoint& point) {
    const double before = points_.empty() ? point.time : points_.back().time;
    points_.push_back(point);
    if (point.value < 0 && !quantity_.may_be_negative)
      return fmt::format("the {} cannot be negative, but is {}", quantity_.name, point.value);
    if (point.time < before)
      return fmt::format("the table runs backwards: time {} follows {}", point.time, before);
    return std::nullopt;
  }

  void mistake(const Node& node, const std::string& text) {
    is_whole_ = false;
    report_.mistake(node, text);
  }

  void read_list() {
    for_each_item(node_, [&](const Node& item) {
      if (const auto fault = add({item.items()[0].number(), item.items()[1].number()}))
        mistake(item, *fault);
    });
    if (points_.size() < node_.items().size()) is_whole_ = false;
  }

  void read_file() {
    try {
      const CsvTable table =
          read_csv(node_.text, {.names = {"time", quantity_.name}, .by_position = true});
      if (table.rows() < 2) {
        throw InputError(
            fmt::format("{}: a {} table needs at least two rows", node_.text, quantity_.name));
      }
      warn_of_names(table);
      warn_of_units(table);
      read_rows(table);
    } catch (const InputError& error) {
      for (const auto line : split(error.what(), '\n')) mistake(node_, std::string(line));
    }
  }

  void read_rows(const CsvTable& table) {
    // One cause, such as a wrong separator, may spoil every row.
    constexpr int kMostMistakes = 10;
    points_.reserve(table.rows());
    int mistakes = 0;
    for (std::size_t row = 0; row < table.rows(); ++row) {
      try {
        if (const auto fault = add({table.number(row, "time"), table.number(row, quantity_.name)}))
          throw InputError(table.where(row) + ": " + *fault);
      } catch (const InputError& error) {
        mistake(node_, error.what());
        if (++mistakes == kMostMistakes)
          report_.refuse(node_, table.where(row) + ": the rows after this one were not read");
      }
    }
  }

  void warn_of_names(const CsvTable& table) const {
    for (std::size_t n = 0; n < table.other_names().size(); ++n) {
      const std::string& title = table.other_names()[n];
      const std::string wanted = n == 0 ? "time" : quantity_.name;
      const std::string_view named = quantity_named_by(title);
      if (named.empty() || named == wanted) continue;
      report_.warn(node_,
                   fmt::format("the column {0} seems to hold the {1}, but is taken as the {2}; "
                               "give the {2} itself, under the heading '{2}'",
                               quote(title), named, wanted));
    }
  }

  void warn_of_units(const CsvTable& table) const {
    const std::string cure = "; convert the numbers if the deck's units differ";
    for (const Quantity& column : {Quantity{"time", "s"}, quantity_}) {
      const std::string& heading = table.heading(column.name);
      if (!has_other_unit(heading, column.si_unit)) continue;
      report_.warn(node_, "the column " + quote(heading) +
                              " is taken in the deck's units, unconverted" + cure);
    }
    for (const std::string& remark : table.remarks()) {
      const std::vector<std::string> units = scaled_units_in(remark);
      if (units.empty()) continue;
      report_.warn(node_, fmt::format("the line {} speaks of {}, but the table is taken in the "
                                      "deck's units, unconverted{}",
                                      quote(remark), fmt::join(units, " and "), cure));
    }
  }

  const Node& node_;
  const Quantity& quantity_;
  Report& report_;
  std::vector<TimePoint> points_;
  bool is_whole_ = true;
};

}  // namespace

std::vector<TimePoint> read_time_table(const Node& node, const Quantity& quantity, Report& report) {
  return TableReader(node, quantity, report).read();
}

}  // namespace starstate::deck
