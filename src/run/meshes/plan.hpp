// The meshes of a run, in order, each with what lies beyond it.
#pragma once

#include <deque>
#include <vector>

#include "flow/ledger.hpp"
#include "flow/totals.hpp"
#include "run/meshes/embedding.hpp"

namespace starstate {

/// The rest of the deck's domain stays in its initial state, and the output includes it.
struct Beyond {
  std::vector<MaterialTotals> totals;
  /// The first row of the probes, and the sources' and bodies' part of the history's, on the deck's
  /// own mesh. Empty for a mesh that covers the domain.
  std::vector<double> probes = {};
  std::vector<NamedNumber> history = {};
  /// What a move at the start would book. `totals` has that already.
  Ledger booked = Ledger();
};

struct PlannedMesh {
  const Problem& deck;
  std::size_t number;
  Embedding embedding;
  Problem problem;  ///< See posed_on().
  Beyond beyond;

  bool is_last() const { return number == deck.earlier_meshes.size(); }
};

/// Collective. The meshes from `first` on; the deck must outlive them. If one covers only a part of
/// the domain, it and the next are painted and tried here. Throws InputError.
std::deque<PlannedMesh> plan_meshes(const Problem& deck, std::size_t first,
                                    const Communicator& ranks);

}  // namespace starstate
