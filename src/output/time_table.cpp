#include "output/time_table.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <fstream>
#include <iterator>
#include <limits>
#include <optional>

#include "output/names.hpp"

namespace starstate {
namespace {

std::optional<double> number_in(std::string_view row, std::size_t column) {
  for (std::size_t n = 0; n < column; ++n) row.remove_prefix(row.find(',') + 1);
  double value = 0;
  if (std::from_chars(row.begin(), row.end(), value).ec != std::errc{}) return std::nullopt;
  return value;
}

}  // namespace

std::string csv_header(const std::vector<std::string>& columns) {
  std::string text;
  for (const std::string& column : columns) text += csv_cell(column) + ',';
  text.back() = '\n';
  return text;
}

void append_csv_row(std::span<const double> values, std::string& text) {
  fmt::format_to(std::back_inserter(text), "{}\n", fmt::join(values, ","));
}

bool TimeTable::conflicts(const std::filesystem::path& path,
                          const std::vector<std::string>& columns) {
  const std::string header = csv_header(columns);
  std::ifstream file(path, std::ios::binary);
  std::string start(header.size(), '\0');
  file.read(start.data(), std::ssize(start));
  start.resize(file.gcount());
  return !header.starts_with(start);
}

TimeTable::TimeTable(const std::filesystem::path& path, const std::vector<std::string>& columns,
                     double until)
    : file_(path, O_WRONLY | O_CREAT | O_APPEND),
      time_column_(std::ranges::find(columns, "time") - columns.begin()),
      last_time_(-std::numeric_limits<double>::infinity()) {
  const std::string header = csv_header(columns);
  const bool has_header = std::filesystem::file_size(path) >= header.size();
  std::filesystem::resize_file(path, has_header ? length_until(path, header.size(), until) : 0);
  if (!has_header) file_.append(header);
}

std::uintmax_t TimeTable::length_until(const std::filesystem::path& path, std::size_t header,
                                       double until) {
  std::ifstream file(path, std::ios::binary);
  if (!file.ignore(static_cast<std::streamsize>(header))) {
    throw std::runtime_error(fmt::format("cannot read {}", path.string()));
  }
  std::uintmax_t length = header;
  // A last row without its newline was cut short by a kill.
  for (std::string row; std::getline(file, row) && !file.eof();) {
    const std::optional<double> time = number_in(row, time_column_);
    if (time && *time > until) break;
    last_time_ = time.value_or(last_time_);
    length += row.size() + 1;
  }
  return length;
}

void TimeTable::add(std::span<const double> row) {
  if (row[time_column_] <= last_time_) return;
  last_time_ = row[time_column_];
  append_csv_row(row, pending_);
}

void TimeTable::flush() {
  file_.append(pending_);
  pending_.clear();
}

}  // namespace starstate
