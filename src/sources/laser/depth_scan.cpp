#include "sources/laser/depth_scan.hpp"

#include <numeric>

namespace starstate {
namespace {

// The ranks that hold a stretch, in order. If the beam misses the mesh, the first rank stands in.
std::vector<int> lit_ranks(const LightPaths& paths, const Communicator& ranks) {
  std::vector<std::int64_t> stretches(ranks.size());
  stretches[ranks.rank()] = std::ssize(paths.stretches);
  ranks.sum(stretches);
  std::vector<int> lit;
  for (int rank = 0; rank < ranks.size(); ++rank) {
    if (stretches[rank] > 0) lit.push_back(rank);
  }
  if (lit.empty()) lit.push_back(0);
  return lit;
}

}  // namespace

DepthScan::DepthScan(const LightPaths& paths, const Communicator& ranks)
    : own_sums_(paths.stretches.size()) {
  static_assert(sizeof(Key) == sizeof(Sums));
  homes_.emplace(choose_homes(paths, ranks), sizeof(Sums), ranks);
  guest_keys_.resize(homes_->arrivals());
  guest_sums_.resize(homes_->arrivals());

  std::vector<Key> keys;
  for (const LightPaths::Stretch& stretch : paths.stretches) {
    keys.push_back({stretch.tube, stretch.order});
  }
  homes_->send(keys.data(), guest_keys_.data());
  guests_in_order_.resize(homes_->arrivals());
  std::iota(guests_in_order_.begin(), guests_in_order_.end(), 0);
  std::ranges::sort(guests_in_order_, {}, [&](int guest) { return guest_keys_[guest]; });
}

std::vector<int> DepthScan::choose_homes(const LightPaths& paths, const Communicator& ranks) {
  const std::vector<int> lit = lit_ranks(paths, ranks);
  const std::int64_t tubes = std::ssize(paths.tube_power);
  const std::int64_t tubes_per_home = tubes / std::ssize(lit) + 1;
  // A dark rank comes after the last home, where no tube is left.
  const std::int64_t place = std::ranges::find(lit, ranks.rank()) - lit.begin();
  first_home_tube_ = std::min(tubes, tubes_per_home * place);
  home_depths_.resize(std::min(tubes_per_home, tubes - first_home_tube_));

  std::vector<int> counts(ranks.size());
  for (const LightPaths::Stretch& stretch : paths.stretches) {
    ++counts[lit[stretch.tube / tubes_per_home]];
  }
  return counts;
}

std::span<const DepthScan::Sums> DepthScan::scan(std::span<const Depth> depths) {
  for (std::size_t n = 0; n < depths.size(); ++n) own_sums_[n] = {0, depths[n]};
  homes_->send(own_sums_.data(), guest_sums_.data());
  sum_at_home();
  homes_->reply(guest_sums_.data(), own_sums_.data());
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
