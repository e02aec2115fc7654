#include "output/cell_table.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <stdexcept>

namespace starstate {
namespace {

std::vector<double> sorted_by_cell(const std::vector<double>& rows, int columns) {
  std::vector<std::size_t> starts(rows.size() / columns);
  for (std::size_t n = 0; n < starts.size(); ++n) starts[n] = n * columns;
  std::ranges::stable_sort(starts, {}, [&](std::size_t start) { return rows[start]; });
  std::vector<double> sorted;
  sorted.reserve(rows.size());
  for (const std::size_t start : starts)
    sorted.insert(sorted.end(), &rows[start], &rows[start] + columns);
  return sorted;
}

}  // namespace

std::vector<double> gather_rows(const Communicator& ranks, const CellTable& table) {
  const std::vector<double> own = table.rows();
  std::vector<std::int64_t> sizes(ranks.size());
  sizes[ranks.rank()] = std::ssize(own);
  ranks.sum(sizes);
  const std::int64_t total = std::reduce(sizes.begin(), sizes.end());
  std::vector<double> all;
  ranks.together([&] {
    if (total > std::numeric_limits<int>::max())
      throw std::runtime_error("the table '" + table.name + "' has too many rows to be written");
    if (ranks.is_root()) all.resize(total);
  });
  const std::vector<int> counts(sizes.begin(), sizes.end());
  std::vector<int> starts(counts.size());
  std::exclusive_scan(counts.begin(), counts.end(), starts.begin(), 0);
  check_mpi(MPI_Gatherv(own.data(), counts[ranks.rank()], MPI_DOUBLE, all.data(), counts.data(),
                        starts.data(), MPI_DOUBLE, 0, ranks.handle()),
            "MPI_Gatherv");
  return sorted_by_cell(all, table.columns);
}

void keep_owned_rows(const Grid& grid, std::span<const double> rows, int columns,
                     std::vector<double>& kept) {
  const Box owned = grid.owned();
  for (; !rows.empty(); rows = rows.subspan(columns)) {
    if (!(rows[0] >= 0 && rows[0] < static_cast<double>(grid.global_cells())))
      throw std::runtime_error("a table names a cell that the mesh lacks");
    if (owned.contains(grid.numbered(static_cast<std::int64_t>(rows[0]))))
      kept.insert(kept.end(), rows.begin(), rows.begin() + columns);
  }
}

}  // namespace starstate
