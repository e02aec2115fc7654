#include "grid/shares.hpp"

#include <gtest/gtest.h>

#include "starstate/errors.hpp"

namespace starstate {
namespace {

bool can_arrange(const std::array<int, 3>& cells, int ranks) {
  try {
    arrange_ranks(cells, ranks);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

TEST(MostRanks, IsTheLargestCountThatCanBeArranged) {
  using Cells = std::array<int, 3>;
  for (const Cells& cells :
       {Cells{64, 64, 64}, Cells{30, 21, 1}, Cells{3, 50, 9}, Cells{7, 1, 1}}) {
    int largest = 0;
    for (int limit = 1; limit <= 80; ++limit) {
      if (can_arrange(cells, limit)) largest = limit;
      EXPECT_EQ(most_ranks(cells, limit), largest) << cells[0] << " cells along x, of " << limit;
    }
  }
}

}  // namespace
}  // namespace starstate
