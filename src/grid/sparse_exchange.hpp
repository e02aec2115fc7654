// A fixed pattern of messages, repeated many times. MPI_Alltoallv would do the same, but in Open
// MPI 4 it visits every rank, even with nothing to send.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "grid/parallel.hpp"

namespace starstate {

/// Every call is collective, but waits only for the ranks that this one trades items with.
class SparseExchange {
 public:
  /// `counts` has the number of items that this rank sends to each rank.
  SparseExchange(const std::vector<int>& counts, std::size_t item_bytes, const Communicator& ranks);

  /// The number of items that this rank receives.
  std::size_t arrivals() const { return arrivals_; }

  /// Both lists of items are in the order of the other ranks.
  void send(const void* own, void* arrived) { move(own, targets_, arrived, sources_); }
  /// Sends an item back for each that arrived.
  void reply(const void* arrived, void* own) { move(arrived, sources_, own, targets_); }

 private:
  struct Partner {
    int rank = 0;
    std::size_t offset = 0;  ///< In bytes.
    int bytes = 0;
  };
  struct Free {
    void operator()(MPI_Comm* channel) const;
  };

  static std::vector<Partner> partners(const std::vector<int>& counts, std::size_t item_bytes);
  void move(const void* from, const std::vector<Partner>& out, void* to,
            const std::vector<Partner>& in);

  /// A communicator of its own, so that no other message can be taken for one of these.
  std::unique_ptr<MPI_Comm, Free> channel_{new MPI_Comm(MPI_COMM_NULL)};
  std::vector<Partner> targets_;
  std::vector<Partner> sources_;
  std::size_t arrivals_ = 0;
  std::vector<MPI_Request> requests_;
};

}  // namespace starstate
