#include "interface/conservative/slabs.hpp"

#include <algorithm>

#include "geometry/plane_cut.hpp"
#include "interface/conservative/thresholds.hpp"

namespace starstate::conservative {
namespace {

// The parts of a cell that lie both below a plane and in each of the two slabs. A piece with no
// normal is spread evenly.
std::array<double, 2> cut(const Vec3& normal, double fraction, int axis,
                          const std::array<double, 2>& depths) {
  if (dot(normal, normal) == 0) return {fraction * depths[0], fraction * depths[1]};
  const double offset = offset_for(normal, fraction);
  std::array<double, 2> parts{};
  for (const int side : {0, 1}) {
    if (depths[side] == 0) continue;
    Vec3 squeezed = normal;
    squeezed[axis] *= depths[side];
    const double middle = (side - 0.5) * (1 - depths[side]);
    parts[side] = depths[side] * fraction_below(squeezed, offset - normal[axis] * middle);
  }
  return parts;
}

}  // namespace

std::span<const Thirds> Slabs::divide(const Donors& donors, int cell, int axis,
                                      const std::array<double, 2>& swept) {
  const CellRecord& record = donors.store.records[cell];
  const std::span<const Piece> pieces = donors.store.pieces(record);
  find_normals(donors, cell);
  const auto strength = [](const Vec3& n) {
    return std::abs(n[0]) + std::abs(n[1]) + std::abs(n[2]);
  };
  const std::size_t last = std::ranges::min_element(normals_, {}, strength) - normals_.begin();
  const std::array depths{swept[0] / record.volume, swept[1] / record.volume};
  thirds_.resize(pieces.size());
  thirds_[last] = {swept[0], swept[1], pieces[last].volume};
  for (std::size_t k = 0; k < pieces.size(); ++k) {
    if (k == last) continue;
    const auto parts =
        cut(normals_[k], std::min(pieces[k].volume / record.volume, 1.0), axis, depths);
    thirds_[k] = {parts[0] * record.volume, parts[1] * record.volume, pieces[k].volume};
    for (const int side : {0, 1}) thirds_[last][side] -= thirds_[k][side];
  }
  for (const int side : {0, 1}) {
    if (swept[side] == 0) continue;
    fit(side, swept[side]);
    sweep_up_crumbs(side, swept[side]);
    for (Thirds& piece : thirds_) piece[kKept] -= piece[side];
  }
  return thirds_;
}

void Slabs::find_normals(const Donors& donors, int cell) {
  const std::span<const Piece> pieces = donors.store.pieces(donors.store.records[cell]);
  const Neighbourhood around(donors.zone.grid(), donors.surroundings,
                             donors.zone.cells()[cell].place);
  fractions_.resize(pieces.size());
  bool has_others = pieces.size() > 2;
  for (int n = 0; n < around.size(); ++n) {
    const int number =
        donors.zone.is_buried(around.cell(n)) ? cell : donors.zone.number_of(around.cell(n));
    const Piece whole{donors.content[around.cell(n)], 1};
    const CellRecord* near = number == kNone ? nullptr : &donors.store.records[number];
    const auto held = near == nullptr ? std::span(&whole, 1) : donors.store.pieces(*near);
    std::size_t shared = 0;
    for (std::size_t k = 0; k < pieces.size(); ++k) {
      const Piece* piece = find_piece(held, pieces[k].material);
      shared += piece != nullptr ? 1 : 0;
      fractions_[k][n] = piece == nullptr ? 0 : held.size() == 1 ? 1 : piece->volume / near->volume;
    }
    has_others = has_others || shared < held.size();
  }
  // Two materials alone have one surface, which the first describes.
  normals_.assign(pieces.size(), {});
  for (std::size_t k = 0; k < (has_others ? pieces.size() : 1); ++k)
    normals_[k] = around.normal(fractions_[k]);
}

// The planes of three materials need not agree. No piece gives more than it has, and together they
// fill the slab.
void Slabs::fit(int slab, double swept) {
  double given = 0;
  double room = 0;
  for (Thirds& piece : thirds_) {
    piece[slab] = std::clamp(piece[slab], 0.0, piece[kKept]);
    given += piece[slab];
    room += piece[kKept] - piece[slab];
  }
  for (Thirds& piece : thirds_) {
    if (given > swept) piece[slab] *= swept / given;
    if (given < swept) piece[slab] += (piece[kKept] - piece[slab]) * ((swept - given) / room);
  }
}

// A piece that is split anyway makes up the volume, since a liquid would feel even that.
void Slabs::sweep_up_crumbs(int slab, double swept) {
  double missing = swept;
  Thirds* widest = nullptr;
  double leeway = 0;
  for (Thirds& piece : thirds_) {
    const double left = piece[kKept] - piece[slab];
    const double smaller = std::min(piece[slab], left);
    if (smaller < kCrumb) piece[slab] = left < piece[slab] ? piece[kKept] : 0;
    missing -= piece[slab];
    if (smaller < kCrumb || smaller <= leeway) continue;
    leeway = smaller;
    widest = &piece;
  }
  if (widest != nullptr && std::abs(missing) < 0.5 * leeway) (*widest)[slab] += missing;
}

}  // namespace starstate::conservative
