#include "sources/laser/depth_scan.hpp"

#include <numeric>

namespace starstate {

DepthScan::DepthScan(const LightPaths& paths, const Communicator& ranks)
    : ranks_(ranks), own_sums_(paths.stretches.size()) {
  const std::int64_t tubes = std::ssize(paths.tube_power);
  const std::int64_t tubes_per_rank = tubes / ranks.size() + 1;
  first_home_tube_ = std::min(tubes, tubes_per_rank * ranks.rank());
  home_depths_.resize(std::min(tubes_per_rank, tubes - first_home_tube_));

  own_.counts.resize(ranks.size());
  guests_.counts.resize(ranks.size());
  std::vector<Key> keys;
  for (const LightPaths::Stretch& stretch : paths.stretches) {
    keys.push_back({stretch.tube, stretch.order});
    own_.counts[stretch.tube / tubes_per_rank] += 2;
  }
  check_mpi(MPI_Alltoall(own_.counts.data(), 1, MPI_INT, guests_.counts.data(), 1, MPI_INT,
                         ranks.handle()),
            "MPI_Alltoall");
  for (Route* route : {&own_, &guests_}) {
    route->offsets.assign(ranks.size() + 1, 0);
    std::partial_sum(route->counts.begin(), route->counts.end(), route->offsets.begin() + 1);
  }

  const int guests = guests_.offsets.back() / 2;
  guest_keys_.resize(guests);
  guest_sums_.resize(guests);
  send(keys.data(), own_, guest_keys_.data(), guests_);
  guests_in_order_.resize(guests);
  std::iota(guests_in_order_.begin(), guests_in_order_.end(), 0);
  std::ranges::sort(guests_in_order_, {}, [&](int guest) { return guest_keys_[guest]; });
}

void DepthScan::send(const void* from, const Route& out, void* to, const Route& in) const {
  check_mpi(MPI_Alltoallv(from, out.counts.data(), out.offsets.data(), MPI_INT64_T, to,
                          in.counts.data(), in.offsets.data(), MPI_INT64_T, ranks_.handle()),
            "MPI_Alltoallv");
}

std::span<const DepthScan::Sums> DepthScan::scan(std::span<const Depth> depths) {
  for (std::size_t n = 0; n < depths.size(); ++n) own_sums_[n] = {0, depths[n]};
  send(own_sums_.data(), own_, guest_sums_.data(), guests_);
  sum_at_home();
  send(guest_sums_.data(), guests_, own_sums_.data(), own_);
  return own_sums_;
}

void DepthScan::sum_at_home() {
  std::ranges::fill(home_depths_, 0);
  for (auto first = guests_in_order_.begin(); first != guests_in_order_.end();) {
    const Key& key = guest_keys_[*first];
    Depth& so_far = home_depths_[key[0] - first_home_tube_];
    Sums sums{so_far, 0};
    auto end = first;
    for (; end != guests_in_order_.end() && guest_keys_[*end] == key; ++end) {
      sums.within = add_depths(sums.within, guest_sums_[*end].within);
    }
    for (; first != end; ++first) guest_sums_[*first] = sums;
    so_far = add_depths(so_far, sums.within);
  }
}

}  // namespace starstate
