starstate_part(sources
  SOURCES compaction.cpp detonation.cpp diffusion.cpp explosive_layout.cpp fractions.cpp latent_heat.cpp
    lighting.cpp mixed_conduction.cpp sources.cpp stiffness.cpp
    laser/aperture.cpp laser/beam.cpp laser/depth_scan.cpp laser/laser.cpp laser/light_paths.cpp
    laser/power_table.cpp laser/radiation.cpp
    phases/bulk_change.cpp phases/kinetic_change.cpp phases/surface_change.cpp
    tension/curvature.cpp tension/sphere_fit.cpp tension/surface_tension.cpp tension/wetting.cpp
  USES starstate::interface)
