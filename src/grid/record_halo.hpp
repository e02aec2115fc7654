// The halo of data that only a few cells have, and of any length. Records go to the neighbouring
// ranks one axis at a time, and those that have arrived are passed on, which fills the corners.
#pragma once

#include <cstddef>
#include <cstring>
#include <span>
#include <vector>

#include "grid/grid.hpp"

namespace starstate {

class RecordHalo {
 public:
  /// Fills `depth` layers of the ghosts that a rank owns or that wrap around.
  RecordHalo(const Grid& grid, int depth);

  /// Whether an owned cell is also a ghost, here or on another rank.
  bool is_shared(const Cell& cell) const { return !unshared_.contains(cell); }

  const Box& unshared() const { return unshared_; }

  /// Adds the record of an owned cell, in two parts, to the next exchange.
  void post(const Cell& cell, std::span<const std::byte> head, std::span<const std::byte> tail);

  /// Collective. Calls receive(ghost, bytes) for each record that belongs in a ghost.
  template <class Receive>
  void exchange(Receive&& receive) {
    std::size_t at = mail_.size();
    for (int a = 0; a < grid_.dimension(); ++a) pass_along(a);
    while (at < mail_.size()) {
      const Label label = label_at(at);
      receive(label.cell, std::span(mail_).subspan(at + sizeof label, label.bytes));
      at += sizeof label + label.bytes;
    }
    mail_.clear();
  }

 private:
  struct Label {
    Cell cell{};
    int bytes = 0;
  };

  Label label_at(std::size_t at) const {
    Label label;
    std::memcpy(&label, &mail_[at], sizeof label);
    return label;
  }
  void pass_along(int axis);
  void copy_to(std::vector<std::byte>& bag, std::size_t at, const Cell& cell) const;

  const Grid& grid_;
  int depth_;
  Box unshared_;
  std::vector<std::byte> mail_;  ///< A label and its bytes, for each record.
  std::array<std::vector<std::byte>, 2> outgoing_;
};

}  // namespace starstate
