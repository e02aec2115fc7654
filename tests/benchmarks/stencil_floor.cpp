// The floor for one substep of a long step: a bare leapfrog of sound with varying coefficients, one
// substep to a pass, with no sides, mixed cells or MPI. Its arguments are the cells along each
// axis. Prints nanoseconds per cell per substep on one core.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <vector>

namespace {

using Field = std::vector<double>;

struct Sound {
  long row;
  long plane;  // Zero in 2D.
  Field impulse, pressure, stiffness, outflow, floor, across_x, across_y, across_z;
};

template <bool kHasDepth>
void substep(Sound& sound, long first, long end) {
  double* __restrict impulse = sound.impulse.data();
  double* __restrict pressure = sound.pressure.data();
  for (long n = first; n < end; ++n) impulse[n] += std::max(pressure[n], sound.floor[n]);
  for (long n = first; n < end; ++n) {
    const auto along = [&](const Field& faces, long step) {
      return faces[n] * (impulse[n - step] - impulse[n]) +
             faces[n + step] * (impulse[n + step] - impulse[n]);
    };
    double inflow = along(sound.across_x, 1) + along(sound.across_y, sound.row);
    if constexpr (kHasDepth) inflow += along(sound.across_z, sound.plane);
    pressure[n] += sound.stiffness[n] * (inflow - sound.outflow[n]);
  }
}

}  // namespace

int main(int argc, char** argv) {
  std::vector<long> cells;
  for (int n = 1; n < argc; ++n) cells.push_back(std::strtol(argv[n], nullptr, 10));
  if (cells.size() < 2) cells = {150, 150};
  const bool has_depth = cells.size() > 2;
  const long margin = has_depth ? cells[0] * cells[1] : cells[0];
  const long count = margin * cells.back();
  const auto field = [&](double value) { return Field(count + 2 * margin, value); };
  Sound sound{cells[0],    has_depth ? margin : 0,
              field(0),    field(1),
              field(0.2),  field(0.1),
              field(-1e9), field(1),
              field(1),    field(1)};

  const long substeps = 300'000'000 / count + 1;
  const auto start = std::chrono::steady_clock::now();
  for (long n = 0; n < substeps; ++n)
    (has_depth ? substep<true> : substep<false>)(sound, margin, margin + count);
  const std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
  std::printf("%.3f (%g)\n", time.count() / static_cast<double>(substeps * count),
              sound.pressure[margin]);
}
