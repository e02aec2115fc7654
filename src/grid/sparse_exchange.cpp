#include "grid/sparse_exchange.hpp"

#include <cstdio>
#include <limits>
#include <numeric>
#include <stdexcept>
#include <utility>

namespace starstate {

void SparseExchange::Free::operator()(MPI_Comm* channel) const {
  if (*channel != MPI_COMM_NULL && MPI_Comm_free(channel) != MPI_SUCCESS) {
    std::fputs("warning: MPI_Comm_free failed\n", stderr);
  }
  delete channel;
}

SparseExchange::SparseExchange(const std::vector<int>& counts, std::size_t item_bytes,
                               const Communicator& ranks) {
  check_mpi(MPI_Comm_dup(ranks.handle(), channel_.get()), "MPI_Comm_dup");
  std::vector<int> arriving(ranks.size());
  check_mpi(MPI_Alltoall(counts.data(), 1, MPI_INT, arriving.data(), 1, MPI_INT, *channel_),
            "MPI_Alltoall");
  targets_ = partners(counts, item_bytes);
  sources_ = partners(arriving, item_bytes);
  arrivals_ = std::accumulate(arriving.begin(), arriving.end(), std::size_t{0});
  requests_.resize(targets_.size() + sources_.size());
}

std::vector<SparseExchange::Partner> SparseExchange::partners(const std::vector<int>& counts,
                                                              std::size_t item_bytes) {
  std::vector<Partner> found;
  std::size_t offset = 0;
  for (int rank = 0; rank < std::ssize(counts); ++rank) {
    const std::size_t bytes = counts[rank] * item_bytes;
    if (std::cmp_greater(bytes, std::numeric_limits<int>::max())) {
      throw std::runtime_error("a message between two ranks is too long for MPI; use more ranks");
    }
    if (bytes > 0) found.push_back({rank, offset, static_cast<int>(bytes)});
    offset += bytes;
  }
  return found;
}

void SparseExchange::move(const void* from, const std::vector<Partner>& out, void* to,
                          const std::vector<Partner>& in) {
  // One tag serves both directions: messages between two ranks arrive in the order of sending.
  constexpr int kTag = 0;
  MPI_Request* request = requests_.data();
  for (const Partner& partner : in) {
    check_mpi(MPI_Irecv(static_cast<std::byte*>(to) + partner.offset, partner.bytes, MPI_BYTE,
                        partner.rank, kTag, *channel_, request++),
              "MPI_Irecv");
  }
  for (const Partner& partner : out) {
    check_mpi(MPI_Isend(static_cast<const std::byte*>(from) + partner.offset, partner.bytes,
                        MPI_BYTE, partner.rank, kTag, *channel_, request++),
              "MPI_Isend");
  }
  check_mpi(MPI_Waitall(static_cast<int>(requests_.size()), requests_.data(), MPI_STATUSES_IGNORE),
            "MPI_Waitall");
}

}  // namespace starstate
