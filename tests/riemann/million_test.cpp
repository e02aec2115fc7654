#include <gtest/gtest.h>

#include "riemann/physics.hpp"

namespace starstate::riemann::cases {
namespace {

TEST(RiemannValidation, AMillionRandomProblemsObeyTheConservationLaws) {
  const std::vector<Medium> all = media_with_limits();
  Solver solver(all);
  RandomProblems problems(2);
  int broken = 0;
  for (int i = 0; i < 1'000'000 && broken < 20; ++i) {
    const Problem problem = problems.next();
    const std::string law =
        broken_law(all, problem, solver.solve(problem.left, problem.right), 1e-6);
    EXPECT_EQ(law, "") << problem;
    broken += law.empty() ? 0 : 1;
  }
  EXPECT_EQ(solver.statistics().failures, 0);
  EXPECT_GT(solver.statistics().vacuum, 0);
}

}  // namespace
}  // namespace starstate::riemann::cases
