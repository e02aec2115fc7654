// A CSV file that grows by a row at a time, and can be taken up again after a restart.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "output/files.hpp"

namespace starstate {

std::string csv_header(const std::vector<std::string>& columns);

/// Each number has the fewest digits that read back to the same bits.
void append_csv_row(std::span<const double> values, std::string& text);

/// For the first rank alone. One of the columns is "time".
class TimeTable {
 public:
  /// Whether the file is there with other columns, and so cannot be continued.
  static bool conflicts(const std::filesystem::path& path, const std::vector<std::string>& columns);

  /// Keeps the whole rows, up to the time `until`, of a file that is there and does not conflict.
  TimeTable(const std::filesystem::path& path, const std::vector<std::string>& columns,
            double until);

  /// Ignores a row that is no later than the last.
  void add(std::span<const double> row);
  void flush();
  void sync() const { file_.sync(); }

 private:
  std::uintmax_t length_until(const std::filesystem::path& path, std::size_t header, double until);

  File file_;
  std::size_t time_column_;
  double last_time_;
  std::string pending_;
};

}  // namespace starstate
