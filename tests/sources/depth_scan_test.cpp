// The laser's messages, counted through MPI's profiling interface.
#include "sources/laser/depth_scan.hpp"

#include <gtest/gtest.h>

#include <set>

namespace {

struct Traffic {
  std::set<int> partners;
  int calls_to_all = 0;
};
Traffic* watched = nullptr;

}  // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): each MPI has its own names.
int MPI_Isend(const void* from, int count, MPI_Datatype type, int rank, int tag, MPI_Comm ranks,
              MPI_Request* request) {
  if (watched != nullptr) watched->partners.insert(rank);
  return PMPI_Isend(from, count, type, rank, tag, ranks, request);
}

int MPI_Alltoallv(const void* from, const int* counts_out, const int* offsets_out,
                  MPI_Datatype type_out, void* to, const int* counts_in, const int* offsets_in,
                  MPI_Datatype type_in, MPI_Comm ranks) {
  if (watched != nullptr) ++watched->calls_to_all;
  return PMPI_Alltoallv(from, counts_out, offsets_out, type_out, to, counts_in, offsets_in, type_in,
                        ranks);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

namespace starstate {
namespace {

constexpr int kTubes = 11;

// Every tube passes through these ranks in turn.
LightPaths paths_through(const std::set<int>& lit, int rank) {
  LightPaths paths;
  paths.tube_power.assign(kTubes, 1.0 / kTubes);
  if (!lit.contains(rank)) return paths;
  for (int tube = 0; tube < kTubes; ++tube) paths.stretches.push_back({tube, rank, 0, 0});
  return paths;
}

std::int64_t tubes_at_home(const DepthScan& scan, const Communicator& ranks) {
  std::int64_t tubes = std::ssize(scan.home_depths());
  ranks.sum(std::span(&tubes, 1));
  return tubes;
}

TEST(DepthScan, OnlyTheRanksInTheBeamTradeMessages) {
  const Communicator ranks;
  const std::set<int> lit{ranks.size() / 4, ranks.size() - 1};
  const LightPaths paths = paths_through(lit, ranks.rank());
  DepthScan scan(paths, ranks);
  std::vector<Depth> depths;
  for (const LightPaths::Stretch& stretch : paths.stretches) depths.push_back(100 + stretch.tube);

  Traffic traffic;
  watched = &traffic;
  const std::span<const DepthScan::Sums> sums = scan.scan(depths);
  watched = nullptr;

  EXPECT_EQ(traffic.calls_to_all, 0);
  EXPECT_EQ(traffic.partners, lit.contains(ranks.rank()) ? lit : std::set<int>());
  EXPECT_EQ(tubes_at_home(scan, ranks), kTubes);
  ASSERT_EQ(sums.size(), depths.size());
  for (std::size_t n = 0; n < sums.size(); ++n) {
    EXPECT_EQ(sums[n].before, ranks.rank() == *lit.begin() ? 0 : depths[n]);
    EXPECT_EQ(sums[n].within, depths[n]);
  }
}

TEST(DepthScan, TubesThatMissTheMeshStillHaveAHome) {
  const Communicator ranks;
  DepthScan scan(paths_through({}, ranks.rank()), ranks);
  EXPECT_TRUE(scan.scan({}).empty());
  EXPECT_EQ(tubes_at_home(scan, ranks), kTubes);
}

}  // namespace
}  // namespace starstate
