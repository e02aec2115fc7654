#include "riemann/guess_trees.hpp"

#define BOOST_ALLOW_DEPRECATED_HEADERS  // Boost.Geometry 1.74 includes some itself.
#include <algorithm>
#include <array>
#include <boost/geometry/algorithms/comparable_distance.hpp>
#include <boost/geometry/geometries/adapted/std_array.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <vector>

BOOST_GEOMETRY_REGISTER_STD_ARRAY_CS(boost::geometry::cs::cartesian)

namespace starstate::riemann {
namespace {

namespace index = boost::geometry::index;

constexpr std::size_t kDimensions = 5;
using Point = std::array<double, kDimensions>;
using Entry = std::pair<Point, double>;

Point coordinates(const Side& left, const Side& right) {
  return {left.state.density, left.state.pressure, right.state.density, right.state.pressure,
          right.state.velocity - left.state.velocity};
}

}  // namespace

class GuessTrees::Tree {
 public:
  std::optional<double> guess(const Point& point) const {
    Entry nearest;
    if (tree_.query(index::nearest(normalised(point), 1), &nearest) == 0) return std::nullopt;
    return nearest.second;
  }

  void record(const Point& point, double star_pressure) {
    if (offered_++ % stride_ != 0) return;
    if (recorded_.size() == kCapacity) {
      for (std::size_t i = 0; i < kCapacity / 2; ++i) recorded_[i] = recorded_[2 * i];
      recorded_.resize(kCapacity / 2);
      stride_ *= 2;
    }
    recorded_.emplace_back(point, star_pressure);
  }

  void rebuild() {
    if (recorded_.empty()) return tree_.clear();
    measure_bounds();
    for (Entry& entry : recorded_) entry.first = normalised(entry.first);
    tree_ = Rtree(recorded_);
    recorded_.clear();
    offered_ = 0;
    stride_ = 1;
  }

  std::size_t size() const { return tree_.size(); }

 private:
  using Rtree = index::rtree<Entry, index::quadratic<16>>;

  void measure_bounds() {
    for (std::size_t axis = 0; axis < kDimensions; ++axis) {
      const auto [least, most] = std::ranges::minmax(
          recorded_, {}, [axis](const Entry& entry) { return entry.first[axis]; });
      origin_[axis] = least.first[axis];
      // A coordinate whose spread is only round-off tells no problems apart.
      const double spread = most.first[axis] - least.first[axis];
      scale_[axis] = spread > 1e-14 * std::abs(origin_[axis]) + 1e-300 ? 1 / spread : 0;
    }
  }

  Point normalised(Point point) const {
    constexpr double kFarthest = 1e6;  // Squared distances must not overflow.
    for (std::size_t axis = 0; axis < kDimensions; ++axis) {
      point[axis] = std::clamp((point[axis] - origin_[axis]) * scale_[axis], -kFarthest, kFarthest);
    }
    return point;
  }

  Rtree tree_;
  Point origin_{};
  Point scale_{};
  std::vector<Entry> recorded_;
  std::size_t offered_ = 0;
  std::size_t stride_ = 1;
};

GuessTrees::GuessTrees() = default;
GuessTrees::~GuessTrees() = default;

std::optional<double> GuessTrees::guess(const Side& left, const Side& right) const {
  const auto found = trees_.find({left.medium, right.medium});
  if (found == trees_.end()) return std::nullopt;
  return found->second->guess(coordinates(left, right));
}

void GuessTrees::record(const Side& left, const Side& right, double star_pressure) {
  std::unique_ptr<Tree>& tree = trees_[{left.medium, right.medium}];
  if (!tree) tree = std::make_unique<Tree>();
  tree->record(coordinates(left, right), star_pressure);
}

void GuessTrees::rebuild() {
  for (const auto& [media, tree] : trees_) tree->rebuild();
}

std::size_t GuessTrees::size() const {
  std::size_t total = 0;
  for (const auto& [media, tree] : trees_) total += tree->size();
  return total;
}

}  // namespace starstate::riemann
