#include "geometry/closed_surface.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>
#include <numeric>
#include <set>

#include "geometry/shells.hpp"
#include "geometry/thresholds.hpp"
#include "geometry/triangle_tree.hpp"
#include "starstate/errors.hpp"

namespace starstate {
namespace {

struct Face {
  std::array<int, 3> corners{};
  int origin = 0;  // The file's triangle that it is, or that it patches.
};

// An edge as one face has it.
struct HalfEdge {
  std::array<int, 2> ends{};  // The lower number first.
  int face = 0;
  int sense = 0;  // 1 if the face runs along it from the first end, or else -1.
};

class Surface {
 public:
  explicit Surface(const StlFile& file)
      : file_(file), crack_(kWidestCrack * norm(box_around(file.triangles).widths())) {
    share_corners();
    list_half_edges();
  }

  void close() {
    if (!open_half_edges().empty()) weld_cracks();
    if (!open_half_edges().empty()) drop_repeats();
    if (!open_half_edges().empty()) patch_junctions();
    const std::vector<HalfEdge> open = open_half_edges();
    if (!open.empty()) {
      const HalfEdge first = std::ranges::min(open, {}, &HalfEdge::face);
      refuse(first, fmt::format("is one of {} that lack a neighbour: the surface is not closed",
                                open.size()));
    }
    if (faces_.empty()) throw InputError(file_.source + ": no triangle has any area");
  }

  std::vector<Triangle> oriented() const {
    const Sheets sheets = find_sheets();
    const std::vector<int>& turns = sheets.turns;
    for_each_edge([&](std::span<const HalfEdge> half_edges) {
      int sum = 0;
      for (const HalfEdge& edge : half_edges) sum += edge.sense * turns[edge.face];
      if (sum != 0)
        refuse(half_edges[0], "joins triangles that disagree on which side is the inside");
    });
    std::vector<Triangle> triangles(faces_.size());
    for (std::size_t n = 0; n < faces_.size(); ++n) {
      triangles[n] = triangle_of(faces_[n]);
      if (turns[n] < 0) std::swap(triangles[n][1], triangles[n][2]);
    }
    turn_shells(triangles, find_shells(sheets));
    return triangles;
  }

 private:
  Triangle triangle_of(const Face& face) const {
    return {points_[face.corners[0]], points_[face.corners[1]], points_[face.corners[2]]};
  }

  [[noreturn]] void refuse(const HalfEdge& edge, const std::string& fault) const {
    throw InputError(fmt::format(
        "{}: its edge from ({:g}) to ({:g}) {}", file_.where(faces_[edge.face].origin),
        fmt::join(points_[edge.ends[0]], ", "), fmt::join(points_[edge.ends[1]], ", "), fault));
  }

  void share_corners() {
    std::vector<std::pair<std::array<double, 3>, int>> corners;
    corners.reserve(3 * file_.triangles.size());
    for (const Triangle& triangle : file_.triangles) {
      faces_.push_back({{}, static_cast<int>(faces_.size())});
      for (const Vec3& corner : triangle)
        corners.emplace_back(corner, static_cast<int>(corners.size()));
    }
    std::sort(corners.begin(), corners.end());
    for (const auto& [place, number] : corners) {
      const Vec3 point{place[0], place[1], place[2]};
      if (points_.empty() || points_.back() != point) points_.push_back(point);
      faces_[number / 3].corners[number % 3] = static_cast<int>(points_.size()) - 1;
    }
  }

  // Two solids that touch have the same triangle facing both ways. One that faces the same way
  // twice is a slip of the program that wrote it.
  void drop_repeats() {
    std::set<std::array<int, 3>> seen;
    std::erase_if(faces_, [&](Face face) {
      std::rotate(face.corners.begin(), std::ranges::min_element(face.corners), face.corners.end());
      return !seen.insert(face.corners).second;
    });
    list_half_edges();
  }

  // A face with a repeated corner is dropped. One with three in a line stays: it joins others.
  void list_half_edges() {
    std::erase_if(faces_, [](const Face& face) {
      const auto [a, b, c] = face.corners;
      return a == b || b == c || c == a;
    });
    half_edges_.clear();
    half_edges_.reserve(3 * faces_.size());
    for (int face = 0; face < std::ssize(faces_); ++face) {
      for (int n = 0; n < 3; ++n) {
        const int from = faces_[face].corners[n];
        const int to = faces_[face].corners[(n + 1) % 3];
        half_edges_.push_back({{std::min(from, to), std::max(from, to)}, face, from < to ? 1 : -1});
      }
    }
    std::ranges::stable_sort(half_edges_, {}, &HalfEdge::ends);
  }

  template <class Visit>
  void for_each_edge(const Visit& visit) const {
    for (std::size_t first = 0, end = 0; first < half_edges_.size(); first = end) {
      while (end < half_edges_.size() && half_edges_[end].ends == half_edges_[first].ends) ++end;
      visit(std::span(half_edges_).subspan(first, end - first));
    }
  }

  std::vector<HalfEdge> open_half_edges() const {
    std::vector<HalfEdge> open;
    for_each_edge([&](std::span<const HalfEdge> half_edges) {
      if (half_edges.size() % 2 == 1) open.push_back(half_edges.back());
    });
    return open;
  }

  std::vector<int> open_corners() const {
    std::vector<int> corners;
    for (const HalfEdge& edge : open_half_edges())
      corners.insert(corners.end(), {edge.ends[0], edge.ends[1]});
    std::ranges::sort(corners);
    corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
    return corners;
  }

  TriangleTree tree_of(const std::vector<int>& corners) const {
    std::vector<Triangle> dots;
    for (const int corner : corners) dots.push_back(triangle_of({{corner, corner, corner}}));
    return TriangleTree(dots);
  }

  // Each open corner that is still itself takes the place of the later ones near it.
  void weld_cracks() {
    const std::vector<int> open = open_corners();
    const TriangleTree tree = tree_of(open);
    std::vector<int> welded(points_.size());
    std::iota(welded.begin(), welded.end(), 0);
    for (const int corner : open) {
      if (welded[corner] != corner) continue;
      tree.along(points_[corner], points_[corner], crack_, [&](const Triangle& dot, int n) {
        if (open[n] > corner && norm(dot[0] - points_[corner]) <= crack_) welded[open[n]] = corner;
      });
    }
    for (Face& face : faces_) {
      for (int& corner : face.corners) corner = welded[corner];
    }
    list_half_edges();
  }

  // Where open corners lie along an open edge, a fan of flat triangles joins them to it.
  void patch_junctions() {
    const std::vector<int> open = open_corners();
    const TriangleTree tree = tree_of(open);
    for (const HalfEdge& edge : open_half_edges()) {
      const Vec3 from = points_[edge.ends[0]];
      const Vec3 to = points_[edge.ends[1]];
      const double whole = dot(to - from, to - from);
      std::vector<std::pair<double, int>> stops{{whole, edge.ends[1]}};
      tree.along(from, to, crack_, [&](const Triangle& corner, int n) {
        const double along = dot(corner[0] - from, to - from);
        if (along > 0 && along < whole &&
            squared_distance({from, to, to}, corner[0]) <= crack_ * crack_)
          stops.emplace_back(along, open[n]);
      });
      std::ranges::sort(stops);
      for (std::size_t n = 1; n < stops.size(); ++n) {
        faces_.push_back(
            {{edge.ends[0], stops[n - 1].second, stops[n].second}, faces_[edge.face].origin});
      }
    }
    list_half_edges();
  }

  struct Neighbour {
    int face = -1;
    int agreement = 0;  // 1 if the two face the same way, or else -1.
  };
  using Neighbours = std::vector<std::array<Neighbour, 3>>;

  // Across an edge of more than two faces it is not known which belong together.
  Neighbours find_neighbours() const {
    Neighbours neighbours(faces_.size());
    for_each_edge([&](std::span<const HalfEdge> half_edges) {
      if (half_edges.size() != 2) return;
      for (const int n : {0, 1}) {
        *std::ranges::find(neighbours[half_edges[n].face], -1, &Neighbour::face) = {
            half_edges[1 - n].face, -half_edges[0].sense * half_edges[1].sense};
      }
    });
    return neighbours;
  }

  // A sheet is the faces that neighbours join. Both lists are by face.
  struct Sheets {
    std::vector<int> numbers;
    std::vector<int> turns;  // -1 if it must be turned over, and otherwise 1.
    int count = 0;
  };

  Sheets find_sheets() const {
    const Neighbours neighbours = find_neighbours();
    Sheets sheets{std::vector<int>(faces_.size()), std::vector<int>(faces_.size())};
    std::vector<int>& turns = sheets.turns;
    for (int seed = 0; seed < std::ssize(faces_); ++seed) {
      if (turns[seed] != 0) continue;
      turns[seed] = 1;
      std::vector<int> sheet{seed};
      double area_kept = 0;
      for (std::size_t n = 0; n < sheet.size(); ++n) {
        const int own = sheet[n];
        area_kept += turns[own] * norm(area_normal(triangle_of(faces_[own])));
        for (const auto& [face, agreement] : neighbours[own]) {
          if (face < 0 || turns[face] != 0) continue;
          turns[face] = agreement * turns[own];
          sheet.push_back(face);
        }
      }
      for (const int face : sheet) {
        turns[face] *= area_kept < 0 ? -1 : 1;
        sheets.numbers[face] = sheets.count;
      }
      ++sheets.count;
    }
    return sheets;
  }

  // By face, the number of its closed shell. Sheets that end at one edge close each other.
  std::vector<int> find_shells(const Sheets& sheets) const {
    boost::disjoint_sets_with_storage<> joined(sheets.count);
    for_each_edge([&](std::span<const HalfEdge> half_edges) {
      if (half_edges.size() == 2) return;
      std::map<int, int> sums;
      for (const HalfEdge& edge : half_edges)
        sums[sheets.numbers[edge.face]] += edge.sense * sheets.turns[edge.face];
      std::erase_if(sums, [](const auto& sum) { return sum.second == 0; });
      for (const auto& sum : sums) joined.union_set(sum.first, sums.begin()->first);
    });
    std::map<int, int> numbers;
    std::vector<int> shells = sheets.numbers;
    for (int& shell : shells)
      shell = numbers.try_emplace(joined.find_set(shell), numbers.size()).first->second;
    return shells;
  }

  const StlFile& file_;
  double crack_;
  std::vector<Vec3> points_;
  std::vector<Face> faces_;
  std::vector<HalfEdge> half_edges_;  // In order of their ends.
};

}  // namespace

std::vector<Triangle> closed_surface(const StlFile& file) {
  Surface surface(file);
  surface.close();
  return surface.oriented();
}

}  // namespace starstate
