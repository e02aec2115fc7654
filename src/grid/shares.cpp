#include "grid/shares.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <optional>

#include "grid/field.hpp"
#include "starstate/errors.hpp"

namespace starstate {
namespace {

double halo_cost(const std::array<int, 3>& cells, const std::array<int, 3>& parts) {
  // A cut across x shortens the rows and scatters the halo in memory.
  constexpr std::array<double, 3> kPenalty{2, 1.01, 1};
  double cost = 0;
  for (int a = 0; a < 3; ++a) {
    if (parts[a] > most_parts(cells[a])) return std::numeric_limits<double>::infinity();
    cost += kPenalty[a] * (parts[a] - 1) / cells[a];
  }
  return cost;
}

}  // namespace

std::array<int, 3> arrange_ranks(const std::array<int, 3>& cells, int ranks) {
  std::optional<std::array<int, 3>> best;
  double least = std::numeric_limits<double>::infinity();
  for (int x = 1; x <= ranks; ++x) {
    if (ranks % x != 0) continue;
    for (int y = 1; y <= ranks / x; ++y) {
      if (ranks / x % y != 0) continue;
      const std::array<int, 3> parts{x, y, ranks / x / y};
      if (const double cost = halo_cost(cells, parts); cost < least) {
        least = cost;
        best = parts;
      }
    }
  }
  if (best) return *best;
  throw InputError(
      fmt::format("a mesh of {} x {} x {} cells cannot feed {} ranks: each needs at least {} cells "
                  "along every axis that is divided. Use fewer ranks or more cells",
                  cells[0], cells[1], cells[2], ranks, kGhosts));
}

int most_parts(int cells) { return std::max(1, cells / kGhosts); }

int most_ranks(const std::array<int, 3>& cells, int limit) {
  int most = 1;
  for (int x = std::min(limit, most_parts(cells[0])); x > 0 && most < limit; --x) {
    for (int y = std::min(limit / x, most_parts(cells[1])); y > 0; --y) {
      most = std::max(most, x * y * std::min(limit / (x * y), most_parts(cells[2])));
    }
  }
  return most;
}

std::vector<int> share_axis(int cells, int parts, const std::vector<double>& slab_costs) {
  const auto cost = [&](int cell) {
    return slab_costs.empty() ? 1 : slab_costs[cell * slab_costs.size() / cells];
  };
  double remaining = 0;
  for (int cell = 0; cell < cells; ++cell) remaining += cost(cell);
  std::vector<int> shares;
  int next = 0;
  for (int later = parts - 1; later > 0; --later) {
    const int first = next;
    const double left_for_later = remaining * later / (later + 1);
    while (next < cells - later * kGhosts &&
           (next < first + kGhosts || remaining - 0.5 * cost(next) >= left_for_later))
      remaining -= cost(next++);
    shares.push_back(next - first);
  }
  shares.push_back(cells - next);
  return shares;
}

}  // namespace starstate
