#include "bodies/cutter.hpp"

#include <algorithm>
#include <cmath>

#include "bodies/thresholds.hpp"
#include "interface/regions.hpp"
#include "interface/wall_thresholds.hpp"

namespace starstate {
namespace {

double rounded(double open) {
  return open < kWallRounding ? 0 : open > 1 - kWallRounding ? 1 : open;
}

Extent moved(const Extent& box, const Vec3& by) { return {box.lower + by, box.upper + by}; }

double part_of(std::span<const Portion> portions, int solid) {
  const auto found = std::ranges::find(portions, solid, &Portion::solid);
  return found == portions.end() ? 0 : found->fraction;
}

// They are dissected together, so that parts which touch or overlap make one solid.
std::vector<Solid> fixed_among(const std::vector<Solid>& solids, const BodyList& bodies) {
  std::vector<Solid> fixed;
  for (std::size_t n = 0; n < bodies.size(); ++n) {
    if (bodies[n].is_fixed()) fixed.push_back(solids[n]);
  }
  return fixed;
}

}  // namespace

// A body may come to cross a periodic side, and so wraps if it has ends.
std::vector<Solid> solids_of(const BodyList& bodies, const Grid& grid) {
  std::vector<Solid> solids;
  for (const BodyOptions& body : bodies) {
    Solid& solid = solids.emplace_back(Solid{body.shape});
    const Extent bounds = bounds_of(as_drawn(body.shape));
    for (int a = 0; a < grid.dimension(); ++a) {
      const std::vector<double>& faces = grid.axis(a).global_faces;
      const double period = faces.back() - faces.front();
      const double longest = body.is_fixed() ? period : kInfinity;
      if (!grid.axis(a).periodic || bounds.widths()[a] >= longest) continue;
      solid.period[a] = period;
      solid.home[a] = bounds.center()[a];
    }
  }
  return solids;
}

Cutter::Cutter(const Grid& grid, const BodyList& bodies)
    : grid_(grid),
      bodies_(bodies),
      space_(space_of(grid)),
      solids_(solids_of(bodies, grid)),
      fixed_solids_(fixed_among(solids_, bodies), space_),
      fixed_(grid) {
  for (int a = 0; a < grid.dimension(); ++a)
    leaf_[a] = grid.axis(a).finest_width() / kPlanesPerCell * (grid.dimension() == 3 ? 2 : 1);
  for (const BodyOptions& body : bodies)
    trees_.push_back(body.is_fixed() ? nullptr
                                     : std::make_unique<PlaneTree>(body.shape, space_, leaf_));
  cut_fixed_bodies();
}

void Cutter::cut_fixed_bodies() {
  int solid = 0;
  const auto closed = [&](const Extent& cell, int axis) {
    double least_free = 1;
    double own = 0;
    for (const std::optional<Extent>& film : films_at(cell, axis)) {
      if (!film) continue;
      const std::span<const Portion> portions = fixed_solids_.of(*film);
      if (part_of(portions, 0) >= least_free) continue;
      least_free = part_of(portions, 0);
      own = part_of(portions, solid);
    }
    return own;
  };
  for (int n = 0; n < std::ssize(bodies_); ++n) {
    if (!bodies_[n].is_fixed()) continue;
    ++solid;
    carve({n, [&](const Vec3& point) { return solids_[n].distance(point); }, 0,
           [&](const Extent& cell) { return part_of(fixed_solids_.of(cell), solid); }, closed},
          fixed_);
  }
}

const Cuts& Cutter::cut(std::span<const Passage> passages) {
  if (std::ranges::all_of(bodies_, &BodyOptions::is_fixed)) return fixed_;
  all_ = fixed_;
  for (int n = 0; n < std::ssize(bodies_); ++n) {
    if (!bodies_[n].is_fixed()) carve(moving_blade(n, passages[n]), *all_);
  }
  return *all_;
}

double Cutter::uncovered_part(const Extent& box, std::span<const Passage> passages) {
  double open = part_of(fixed_solids_.of(box), 0);
  for (int n = 0; n < std::ssize(bodies_); ++n) {
    if (!bodies_[n].is_fixed()) open -= moving_blade(n, passages[n]).covered(box);
  }
  return std::max(open, 0.0);
}

Cutter::Blade Cutter::moving_blade(int body, const Passage& passage) {
  const auto fraction = [this, body](const Extent& drawn) {
    return trees_[body]->fraction(moved(drawn, solids_[body].shift_at(drawn.center())));
  };
  const auto closed = [=, this](const Extent& cell, int axis) {
    Vec3 place = passage.from;
    std::copy_n(passage.to.begin(), axis, place.begin());
    if (std::abs(passage.to[axis] - passage.from[axis]) > kFaceFilm * cell.widths()[axis]) {
      Extent slab = moved(cell, -1.0 * place);
      slab.lower[axis] = cell.lower[axis] - std::max(passage.from[axis], passage.to[axis]);
      slab.upper[axis] = cell.lower[axis] - std::min(passage.from[axis], passage.to[axis]);
      return fraction(slab);
    }
    double most = 0;
    for (const std::optional<Extent>& film : films_at(cell, axis))
      most = film ? std::max(most, fraction(moved(*film, -1.0 * place))) : most;
    return most;
  };
  return {body, [=, this](const Vec3& point) { return solids_[body].distance(point - passage.to); },
          norm(passage.to - passage.from) + norm(leaf_),
          [=](const Extent& cell) { return fraction(moved(cell, -1.0 * passage.to)); }, closed};
}

// On either side of a cell's lower face. There is nothing below a radius of zero.
std::array<std::optional<Extent>, 2> Cutter::films_at(const Extent& cell, int axis) const {
  const double depth = kFaceFilm * cell.widths()[axis];
  Extent film = cell;
  film.upper[axis] = film.lower[axis] + depth;
  const Extent above = moved(film, depth * unit_vector(axis));
  if (radial_power(grid_.geometry(), axis) > 0 && cell.lower[axis] == 0) return {above};
  return {above, moved(film, -2 * depth * unit_vector(axis))};
}

// A body's own patch is what it changes of the wall that closes a cell.
void Cutter::carve(const Blade& blade, Cuts& cuts) {
  near_.clear();
  covered_.clear();
  Box all = grid_.owned(kGhosts);
  for (int a = 0; a < grid_.dimension(); ++a) {
    const Axis& axis = grid_.axis(a);
    if (axis.periodic) continue;
    all.begin[a] = std::max(all.begin[a], -axis.first);
    all.end[a] = std::min(all.end[a], axis.global_cells() - axis.first);
  }
  search(blade, all, cuts);
  const std::size_t first = cuts.patches.size();
  for (const Cell& cell : near_) {
    if (grid_.owned().contains(cell))
      cuts.patches.push_back({grid_.index(cell), blade.body, cuts.wall_area(grid_, cell)});
  }
  for (const Box& box : covered_)
    grid_.for_each(box, [&](const Cell& cell, Index) { cover(blade, cell, true, cuts); });
  for (const Cell& cell : near_) cover(blade, cell, false, cuts);
  for (WallPatch& patch : std::span(cuts.patches).subspan(first))
    patch.area = cuts.wall_area(grid_, grid_.cell_at(patch.cell)) - patch.area;
  std::erase_if(cuts.patches, [](const WallPatch& patch) { return norm(patch.area) == 0; });
}

bool Cutter::lies_across_seam(const Box& box, int axis) const {
  const Axis& along = grid_.axis(axis);
  const int count = along.global_cells();
  const int first = ((along.first + box.begin[axis]) % count + count) % count;
  return first + box.end[axis] - box.begin[axis] > count;
}

// Halves a box until the wall is clear of it, so the work grows with the wall and not the mesh.
void Cutter::search(const Blade& blade, const Box& box, Cuts& cuts) {
  const Cell size{box.end[0] - box.begin[0], box.end[1] - box.begin[1], box.end[2] - box.begin[2]};
  int longest = static_cast<int>(std::ranges::max_element(size) - size.begin());
  bool is_whole = true;
  for (int a = 0; a < grid_.dimension(); ++a) {
    if (!lies_across_seam(box, a)) continue;
    longest = a;
    is_whole = false;
  }
  if (is_whole) {
    const Extent span{extent_of(grid_, box.begin).lower,
                      extent_of(grid_, {box.end[0] - 1, box.end[1] - 1, box.end[2] - 1}).upper};
    const double distance = blade.distance(span.center());
    if (std::abs(distance) > (0.5 + 4 * kFaceFilm) * norm(span.widths()) + blade.margin) {
      if (distance < 0) covered_.push_back(box);
      return;
    }
  }
  if (size[longest] == 1) {
    cuts.is_near[grid_.index(box.begin)] = 1;
    return near_.push_back(box.begin);
  }
  std::array halves{box, box};
  halves[0].end[longest] = halves[1].begin[longest] = box.begin[longest] + size[longest] / 2;
  for (const Box& half : halves) search(blade, half, cuts);
}

// Each cell sees to its lower faces, and the last of the mesh to their upper ones too.
void Cutter::cover(const Blade& blade, const Cell& cell, bool is_whole, Cuts& cuts) const {
  const Index index = grid_.index(cell);
  const Extent box = is_whole ? Extent{} : extent_of(grid_, cell);
  const double covered = is_whole ? 1 : blade.covered(box);
  if (covered > 0 || cuts.body[index] == kNoBody) cuts.body[index] = blade.body;
  cuts.uncovered[index] = std::max(cuts.uncovered[index] - covered, 0.0);
  for (int a = 0; a < grid_.dimension(); ++a) {
    const Axis& axis = grid_.axis(a);
    const bool is_last = !axis.periodic && axis.first + cell[a] == axis.global_cells() - 1 &&
                         cell[a] + 1 < axis.cells + kGhosts;
    for (int side = 0; side < (is_last ? 2 : 1); ++side) {
      double& open = cuts.aperture[a][index + side * grid_.stride(a)];
      Extent above = box;
      if (side == 1) {
        above.lower[a] = box.upper[a];
        above.upper[a] += box.widths()[a];
      }
      open = is_whole ? 0 : rounded(open - blade.closed(above, a));
    }
  }
}

}  // namespace starstate
