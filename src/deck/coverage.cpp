#include "deck/coverage.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

namespace starstate::deck {
namespace {

using Shapes = std::vector<const Shape*>;

// Halves blocks of cells, and drops a block once a distance shows it to be wholly outside the
// region or wholly inside a later one.
class Search {
 public:
  explicit Search(const MeshOptions& mesh, BoxTest test = {}) : test_(std::move(test)) {
    for (std::size_t a = 0; a < mesh.axes.size(); ++a)
      faces_.at(a) = face_coordinates(mesh.axes[a]);
  }

  /// True also once the effort is spent.
  bool finds_cell(const std::optional<Shape>& shape, const Shapes& later) {
    Block whole;
    for (int a = 0; a < 3; ++a) whole.last[a] = faces_[a].size() - 2;
    return finds_cell(whole, shape, later);
  }
  bool is_spent() const { return effort_left_ < 0; }
  const std::optional<Vec3>& found() const { return found_; }

 private:
  struct Block {
    std::array<std::size_t, 3> first{};
    std::array<std::size_t, 3> last{};
  };

  Vec3 center(const std::array<std::size_t, 3>& cell) const {
    Vec3 point;
    for (int a = 0; a < 3; ++a) point[a] = 0.5 * (faces_[a][cell[a]] + faces_[a][cell[a] + 1]);
    return point;
  }

  bool finds_cell(const Block& block, const std::optional<Shape>& shape, const Shapes& later) {
    effort_left_ -= 1 + std::ssize(later);
    if (is_spent()) return true;
    if (test_ && !test_(center(block.first), center(block.last))) return false;
    const Vec3 half = 0.5 * (center(block.last) - center(block.first));
    const Vec3 middle = center(block.first) + half;
    const double reach = norm(half);
    if (shape && signed_distance(*shape, middle) > reach) return false;
    Shapes touching;
    for (const Shape* other : later) {
      const double distance = signed_distance(*other, middle);
      if (distance <= -reach) return false;
      if (distance <= reach) touching.push_back(other);
    }
    if (reach == 0) {
      found_ = middle;
      return true;
    }
    const auto a = std::max_element(half.begin(), half.end()) - half.begin();
    Block lower = block;
    Block upper = block;
    lower.last[a] = (block.first[a] + block.last[a]) / 2;
    upper.first[a] = lower.last[a] + 1;
    return finds_cell(lower, shape, touching) || finds_cell(upper, shape, touching);
  }

  BoxTest test_;
  std::optional<Vec3> found_;
  std::array<std::vector<double>, 3> faces_{{{0, 0}, {0, 0}, {0, 0}}};
  std::int64_t effort_left_ = 3'000'000;
};

}  // namespace

std::vector<Coverage> find_coverage(const MeshOptions& mesh, const std::vector<Region>& regions) {
  Search search(mesh);
  std::vector<Coverage> coverage(regions.size(), Coverage::kUnknown);
  Shapes later;
  for (std::size_t n = regions.size(); n-- > 0;) {
    const std::optional<Shape>& shape = regions[n].shape;
    if (search.finds_cell(shape, later)) {
      coverage[n] = search.is_spent() ? Coverage::kUnknown : Coverage::kSomeCells;
    } else {
      coverage[n] = search.finds_cell(shape, {}) ? Coverage::kPaintedOver : Coverage::kNoCell;
    }
    if (shape) later.push_back(&*shape);
  }
  return coverage;
}

std::optional<Vec3> find_cell(const MeshOptions& mesh, const std::vector<Region>& regions,
                              std::size_t region, const BoxTest& test) {
  Shapes later;
  for (std::size_t n = region + 1; n < regions.size(); ++n) later.push_back(&*regions[n].shape);
  Search search(mesh, test);
  const bool is_found = search.finds_cell(regions[region].shape, later);
  if (!is_found || search.is_spent()) return std::nullopt;
  return search.found();
}

}  // namespace starstate::deck
