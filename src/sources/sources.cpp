#include "sources/sources.hpp"

#include "sources/compaction.hpp"
#include "sources/detonation.hpp"
#include "sources/diffusion.hpp"
#include "sources/laser/laser.hpp"
#include "sources/latent_heat.hpp"
#include "sources/material_peaks.hpp"
#include "sources/phases/kinetic_change.hpp"
#include "sources/tension/surface_tension.hpp"

namespace starstate {

std::vector<std::unique_ptr<Source>> make_sources(const SourceOptions& options,
                                                  const SourceSetting& setting,
                                                  const Fluid& fluid) {
  const BoundaryOptions& boundaries = setting.boundaries;
  std::vector<std::unique_ptr<Source>> sources;
  if (!options.transport.empty()) {
    sources.push_back(std::make_unique<Diffusion>(options.transport, boundaries, fluid));
  }
  if (options.detonation.is_programmed())
    sources.push_back(std::make_unique<Detonation>(options.detonation, setting.initial, fluid));
  if (options.laser) sources.push_back(std::make_unique<Laser>(*options.laser, boundaries, fluid));
  if (std::ranges::any_of(fluid.materials,
                          [](const Material& own) { return own.porosity != nullptr; }))
    sources.push_back(std::make_unique<Compaction>(fluid));
  if (options.keeps_peaks) sources.push_back(std::make_unique<MaterialPeaks>(fluid));
  if (setting.jumps != nullptr) {
    sources.push_back(std::make_unique<SurfaceTension>(options.tensions, setting, fluid));
  }
  for (const KineticOptions& change : options.kinetic_changes)
    sources.push_back(std::make_unique<KineticChange>(change, setting, fluid));
  // Last, so that it takes in all the heat of the step, and no source meets a converted cell.
  if (!options.phase_changes.empty()) {
    sources.push_back(std::make_unique<LatentHeat>(options.phase_changes, fluid));
  }
  return sources;
}

}  // namespace starstate
