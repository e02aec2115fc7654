// The sources that a deck asks for, in the order in which a step applies them.
#pragma once

#include <memory>
#include <vector>

#include "flow/options.hpp"
#include "sources/options.hpp"
#include "sources/source.hpp"

namespace starstate {

/// Collective. Empty if nothing is asked for. Throws InputError on every rank if a source cannot
/// work on this mesh. Call refresh() on each once the fluid has its initial state.
std::vector<std::unique_ptr<Source>> make_sources(const SourceOptions& options,
                                                  const SourceSetting& setting, const Fluid& fluid);

}  // namespace starstate
