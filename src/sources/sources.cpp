#include "sources/sources.hpp"

namespace starstate {

std::vector<std::unique_ptr<Source>> make_sources(const SourceOptions& /*options*/,
                                                  const BoundaryOptions& /*boundaries*/,
                                                  const Fluid& /*fluid*/) {
  return {};
}

}  // namespace starstate
