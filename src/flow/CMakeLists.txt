starstate_part(flow
  SOURCES activity.cpp border.cpp boundaries.cpp fallback.cpp farfield.cpp floors.cpp
    flux_kernel.cpp material_runs.cpp packed_laws.cpp point_flux.cpp predictor.cpp reductions.cpp
    side_fluxes.cpp smooth_span.cpp sweep.cpp update_kernel.cpp
  USES starstate::grid starstate::materials)
