#include "step/long/substeps.hpp"

#include <algorithm>
#include <cmath>

#include "flow/dispatch.hpp"
#include "step/long/thresholds.hpp"

namespace starstate::long_step {
namespace {

// The rise r of the pressure in a cell whose matter alone would rise by q. Its gas loses the part
// r / (gas + r) of its volume, which starts as the isentrope does and never reaches the whole. A
// void closes at the floor.
double cushioned(const Cushion& cushion, double q) {
  const double gap = cushion.soft * cushion.hardest;
  if (cushion.gas == 0) return q - gap;
  const double slack = gap + cushion.gas - q;
  const double root = std::sqrt(std::max(slack * slack + 4 * q * cushion.gas, 0.0));
  return slack > 0 ? 2 * q * cushion.gas / (slack + root) : 0.5 * (root - slack);
}

}  // namespace

// Gershgorin's bound on the square of the highest frequency, in the system's symmetric form.
double longest_substep(const Grid& grid, const SoundSystem& system) {
  Pack highest = 0;
  for_each_strip(grid, grid.owned(), [&](const Strip& strip) {
    const Pack own = strip.of(system.stiffness);
    Pack sum = 0;
    for (int a = 0; a < grid.dimension(); ++a) {
      const auto coupling = [&](Index face, Index beside) {
        return strip.of(system.conductance[a], face) *
               (own + sqrt(own * strip.of(system.stiffness, beside)));
      };
      sum += coupling(0, -grid.stride(a)) + coupling(grid.stride(a), grid.stride(a));
    }
    highest = larger(select(strip.within, sum, 0.0), highest);
  });
  double most = hmax(highest);
  for (const SpecialCell& cell : system.special) most = std::max(most, 4 * cell.spreading);
  return kSubstepMargin * std::sqrt(4 / (1 + 2 * kDamping) / grid.ranks().max(most));
}

Substeps::Substeps(const Grid& grid, const SoundSystem& system, Workspace& workspace)
    : grid_(grid),
      system_(system),
      impulse_(workspace, 0),
      moment_{Loan(workspace, 0), Loan(workspace, 0)},
      special_(system.special.size()) {}

// Phi lies half a substep behind Psi, but for the first and the last. The factors of O and G are
// what the stencil would read of a Phi that was 1, or t.
Substeps::Sweep Substeps::numbers_of(std::int64_t number, std::int64_t count, double length) {
  const double time = static_cast<double>(number) * length;
  const double lead = kDamping * length;
  if (number == 0) return {0, 0, length / 2, 0, length + lead};
  const double quadratic = time * time / 2 + lead * (time - length / 2);
  if (number == count) return {time + lead, quadratic, length / 2, -lead, 0};
  return {time + lead, quadratic, length, -lead, length + lead};
}

// Each substep spoils one more layer of ghosts, so a pass has as many as there are layers.
void Substeps::advance(double dt, std::int64_t count, const Listener& listener) {
  const double length = dt / static_cast<double>(count);
  std::array<Sweep, kGhosts> sweeps;
  for (std::int64_t done = 0; done <= count;) {
    const int depth = static_cast<int>(std::min<std::int64_t>(kGhosts, count + 1 - done));
    for (int n = 0; n < depth; ++n) {
      sweeps[n] = numbers_of(done++, count, length);
      sweeps[n].box = within_domain(grid_, depth - 1 - n);
      sweeps[n].from = moment_[n % 2].data();
      sweeps[n].to = moment_[1 - n % 2].data();
    }
    with_dimension(grid_.dimension(), [&]<int D>() { pass<D>(std::span(sweeps).first(depth)); });
    if (depth % 2 == 1) std::swap(moment_[0], moment_[1]);
    grid_.exchange({moment_.data(), &impulse_});
    if (done > count) {
      listener(dt, impulse_);
    } else if (done % kSubstepsInSample == 0 && count - done >= kSubstepsInSample / 2) {
      listener((static_cast<double>(done) - 0.5) * length, impulse_);
    }
  }
}

// A slab is a row in 2D, and a plane in 3D. Each substep follows one slab behind the last, and so
// finds its cells in the cache.
template <int D>
void Substeps::pass(std::span<Sweep> sweeps) {
  constexpr int kAcross = D == 3 ? 2 : 1;
  const int depth = static_cast<int>(sweeps.size());
  const Box& all = sweeps.front().box;
  for (int front = all.begin[kAcross]; front < all.end[kAcross] + depth - 1; ++front) {
    for (int n = 0; n < depth; ++n) {
      Box slab = sweeps[n].box;
      if (front - n < slab.begin[kAcross] || front - n >= slab.end[kAcross]) continue;
      slab.begin[kAcross] = front - n;
      slab.end[kAcross] = front - n + 1;
      advance_slab<D>(sweeps[n], slab);
    }
  }
}

// A row is taken from its first ghost or its first cell, where the vectors are aligned. Whatever
// that computes beyond the box is a ghost that no cell of the box reads.
template <int D>
void Substeps::advance_slab(Sweep& sweep, const Box& slab) {
  const int start = slab.begin[0] < 0 ? -kGhosts : 0;
  const std::vector<SpecialCell>& special = system_.special;
  for (int j = slab.begin[1]; j < slab.end[1]; ++j) {
    const Index row = grid_.index({0, j, slab.begin[2]});
    const auto lies_before = [&](std::size_t n, int i) {
      return n < special.size() && special[n].cell < row + i;
    };
    while (lies_before(sweep.special, slab.begin[0])) ++sweep.special;
    std::size_t last = sweep.special;
    for (; lies_before(last, slab.end[0]); ++last)
      special_[last].old_impulse = impulse_[special[last].cell];
    advance_row<D>(sweep, row + start, row + slab.end[0]);
    for (; sweep.special < last; ++sweep.special) correct(sweep, sweep.special);
  }
}

template <int D>
[[gnu::flatten]] void Substeps::advance_row(const Sweep& sweep, Index first, Index end) {
  // Copies, which the compiler need not read again after every store.
  const Sweep now = sweep;
  const double* stiffness = system_.stiffness.data();
  const double* outflow = system_.outflow.data();
  const double* growth = system_.growth.data();
  const double* floor = system_.floor.data();
  double* impulse = impulse_.data();
  std::array<const double*, D> conductance{};
  std::array<Index, D> stride{};
  for (int a = 0; a < D; ++a) {
    conductance[a] = system_.conductance[a].data();
    stride[a] = a == 0 ? 1 : grid_.stride(a);
  }
  for (Index at = first; at < end; at += kLanes) {
    const Pack own = load(now.from + at);
    const auto inflow_along = [&](int a) {
      return load(conductance[a] + at) * (load(now.from + at - stride[a]) - own) +
             load(conductance[a] + at + stride[a]) * (load(now.from + at + stride[a]) - own);
    };
    Pack inflow = inflow_along(0);
    if constexpr (D > 1) inflow += inflow_along(1);
    if constexpr (D > 2) inflow += inflow_along(2);
    const Pack rise = load(stiffness + at) * inflow -
                      (now.linear * load(outflow + at) + now.quadratic * load(growth + at));
    const Pack before = load(impulse + at);
    const Pack after = before + now.kick * larger(rise, load(floor + at));
    store(impulse + at, after);
    store(now.to + at, own + (now.of_old * before + now.of_new * after));
  }
}

// The row has left the cell's q in its Phi. The leak takes the new Phi, and so is always stable.
void Substeps::correct(const Sweep& sweep, std::size_t number) {
  const SpecialCell& own = system_.special[number];
  const double before = special_[number].old_impulse;
  const double moment = sweep.from[own.cell];
  double rise = (impulse_[own.cell] - before) * (1 / sweep.kick);
  Cushion cushion = own.cushion;
  if (own.leak > 0 && sweep.linear > 0) {
    const double kept = 1 / (1 + own.leak * sweep.kick);
    rise = kept * (rise - own.leak * before - own.spreading * moment);
    cushion.hardest *= kept;
  }
  rise = special_[number].rise = std::max(cushioned(cushion, rise), own.floor);
  const double after = impulse_[own.cell] = before + sweep.kick * rise;
  sweep.to[own.cell] = moment + (sweep.of_old * before + sweep.of_new * after);
}

double Substeps::last_rise(Index cell) const {
  const auto found = std::ranges::lower_bound(system_.special, cell, {}, &SpecialCell::cell);
  return special_[found - system_.special.begin()].rise;
}

}  // namespace starstate::long_step
