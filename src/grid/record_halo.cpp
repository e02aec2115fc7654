#include "grid/record_halo.hpp"

namespace starstate {
namespace {

void append(std::vector<std::byte>& bag, std::span<const std::byte> bytes) {
  bag.insert(bag.end(), bytes.begin(), bytes.end());
}

}  // namespace

RecordHalo::RecordHalo(const Grid& grid, int depth)
    : grid_(grid), depth_(depth), unshared_(grid.owned()) {
  for (int a = 0; a < grid.dimension(); ++a) {
    if (!grid.axis(a).at_boundary(0)) unshared_.begin[a] += depth;
    if (!grid.axis(a).at_boundary(1)) unshared_.end[a] -= depth;
  }
}

void RecordHalo::post(const Cell& cell, std::span<const std::byte> head,
                      std::span<const std::byte> tail) {
  const Label label{cell, static_cast<int>(head.size() + tail.size())};
  append(mail_, std::as_bytes(std::span(&label, 1)));
  append(mail_, head);
  append(mail_, tail);
}

void RecordHalo::copy_to(std::vector<std::byte>& bag, std::size_t at, const Cell& cell) const {
  const Label label{cell, label_at(at).bytes};
  append(bag, std::as_bytes(std::span(&label, 1)));
  append(bag, std::span(mail_).subspan(at + sizeof label, label.bytes));
}

// A rank does not know how wide its lower neighbour's block is, so what it sends down is numbered
// from that block's end, and the neighbour adds its width. An axis that one rank holds whole may be
// shorter than the halo, and then wraps around several times.
void RecordHalo::pass_along(int axis) {
  const Axis& along = grid_.axis(axis);
  const int cells = along.cells;
  const bool whole = cells == along.global_cells();
  if (whole && !along.periodic) return;
  for (auto& bag : outgoing_) bag.clear();
  for (std::size_t at = 0; at < mail_.size(); at += sizeof(Label) + label_at(at).bytes) {
    const Cell cell = label_at(at).cell;
    for (int beyond = 0; cell[axis] + beyond < depth_ && (whole || beyond == 0); beyond += cells)
      copy_to(outgoing_[0], at, shifted(cell, axis, beyond));
    for (int back = cells; cell[axis] - back >= -depth_ && (whole || back == cells); back += cells)
      copy_to(outgoing_[1], at, shifted(cell, axis, -back));
  }
  for (const int toward : {0, 1}) {
    std::size_t at = mail_.size();
    grid_.shift_bytes(axis, toward, outgoing_.at(toward), mail_);
    for (; toward == 0 && at < mail_.size(); at += sizeof(Label) + label_at(at).bytes) {
      Label label = label_at(at);
      label.cell[axis] += cells;
      std::memcpy(&mail_[at], &label, sizeof label);
    }
  }
}

}  // namespace starstate
