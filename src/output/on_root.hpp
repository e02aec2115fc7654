#pragma once

#include <functional>

#include "grid/parallel.hpp"

namespace starstate {

/// Collective. The first rank does the work; if that fails, every rank throws.
inline void on_root(const Communicator& ranks, const std::function<void()>& work) {
  ranks.together([&] {
    if (ranks.is_root()) work();
  });
}

}  // namespace starstate
