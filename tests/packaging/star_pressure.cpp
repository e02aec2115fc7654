// Sod's shock tube.
#include <cstdio>
#include <starstate/riemann.hpp>

int main() {
  starstate::riemann::Solver solver({{"air", starstate::IdealGas{1.4}}});
  const auto star = solver.solve({0, {1, 0, 1}}, {0, {0.125, 0, 0.1}});
  std::printf("%.8f\n", star.left.pressure);
}
