#include "grid/blocks.hpp"

#include <algorithm>
#include <numeric>

namespace starstate {
namespace {

using Parcels = std::vector<std::vector<double>>;  // By rank.

std::vector<Box> gather_boxes(const Communicator& ranks, const Box& own) {
  constexpr int kNumbers = sizeof(Box) / sizeof(int);
  std::vector<Box> all(ranks.size());
  check_mpi(MPI_Allgather(&own, kNumbers, MPI_INT, all.data(), kNumbers, MPI_INT, ranks.handle()),
            "MPI_Allgather");
  return all;
}

// Calls visit(first cell, length) for each row of the cells that are in both boxes.
template <class Visit>
void for_each_common_row(const Box& one, const Box& other, Visit&& visit) {
  Box both;
  for (int a = 0; a < 3; ++a) {
    both.begin[a] = std::max(one.begin[a], other.begin[a]);
    both.end[a] = std::min(one.end[a], other.end[a]);
    if (both.begin[a] >= both.end[a]) return;
  }
  for (int k = both.begin[2]; k < both.end[2]; ++k) {
    for (int j = both.begin[1]; j < both.end[1]; ++j)
      visit(Cell{both.begin[0], j, k}, Index{both.end[0] - both.begin[0]});
  }
}

std::vector<int> starts_of(const std::vector<int>& counts) {
  std::vector<int> starts(counts.size() + 1);
  std::partial_sum(counts.begin(), counts.end(), starts.begin() + 1);
  return starts;
}

// Returns what has come, in order of sender.
std::vector<double> send_to_all(const Communicator& ranks, const Parcels& parcels) {
  std::vector<double> sent;
  std::vector<int> sent_counts;
  for (const std::vector<double>& parcel : parcels) {
    sent.insert(sent.end(), parcel.begin(), parcel.end());
    sent_counts.push_back(static_cast<int>(parcel.size()));
  }
  std::vector<int> counts(ranks.size());
  check_mpi(MPI_Alltoall(sent_counts.data(), 1, MPI_INT, counts.data(), 1, MPI_INT, ranks.handle()),
            "MPI_Alltoall");
  const std::vector<int> starts = starts_of(counts);
  std::vector<double> received(starts.back());
  check_mpi(
      MPI_Alltoallv(sent.data(), sent_counts.data(), starts_of(sent_counts).data(), MPI_DOUBLE,
                    received.data(), counts.data(), starts.data(), MPI_DOUBLE, ranks.handle()),
      "MPI_Alltoallv");
  return received;
}

}  // namespace

Blocks::Blocks(const Grid& grid)
    : ranks_(grid.ranks()),
      counts_{grid.axis(0).global_cells(), grid.axis(1).global_cells(),
              grid.axis(2).global_cells()},
      owned_(gather_boxes(ranks_, global_block(grid))) {}

void Blocks::keep(const Grid& grid, const FieldView& field) {
  std::vector<double>& values = fields_[field.name];
  values.reserve(grid.owned().size() * field.components);
  grid.for_each(grid.owned(), [&](const Cell& /*cell*/, Index index) {
    for (int c = 0; c < field.components; ++c) values.push_back(field.value(index, c));
  });
}

std::vector<double> Blocks::gather(const std::vector<double>& values, const Box& wanted,
                                   int components) const {
  const Box& own = owned_[ranks_.rank()];
  Parcels parcels;
  for (const Box& asked : gather_boxes(ranks_, wanted)) {
    std::vector<double>& parcel = parcels.emplace_back();
    for_each_common_row(own, asked, [&](const Cell& first, Index length) {
      const double* row = &values[own.place_of(first) * components];
      parcel.insert(parcel.end(), row, row + length * components);
    });
  }
  const std::vector<double> received = send_to_all(ranks_, parcels);
  std::vector<double> result(received.size());
  const double* next = received.data();
  for (const Box& sender : owned_) {
    for_each_common_row(sender, wanted, [&](const Cell& first, Index length) {
      std::copy_n(next, length * components, &result[wanted.place_of(first) * components]);
      next += length * components;
    });
  }
  return result;
}

std::vector<double> Blocks::deliver(const std::vector<double>& rows, int columns) const {
  Parcels parcels(ranks_.size());
  std::size_t owner = 0;
  for (auto row = rows.begin(); row != rows.end(); row += columns) {
    const auto number = static_cast<std::int64_t>(*row);
    const Cell cell{static_cast<int>(number % counts_[0]),
                    static_cast<int>(number / counts_[0] % counts_[1]),
                    static_cast<int>(number / counts_[0] / counts_[1])};
    while (!owned_[owner].contains(cell)) owner = (owner + 1) % owned_.size();
    parcels[owner].insert(parcels[owner].end(), row, row + columns);
  }
  return send_to_all(ranks_, parcels);
}

}  // namespace starstate
