#include <gtest/gtest.h>

#include "grid/parallel.hpp"

int main(int argc, char** argv) {
  const starstate::ParallelSession session;
  testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}
