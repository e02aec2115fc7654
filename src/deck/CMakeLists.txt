# The program holds a copy of the material library, so that it works wherever it is moved.
set(library ${PROJECT_SOURCE_DIR}/inputs/library/materials.yaml)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${library})
file(READ ${library} LIBRARY_TEXT)
configure_file(library/built_in.cpp.in built_in.cpp @ONLY)

starstate_part(deck
  SOURCES conform.cpp coverage.cpp deck.cpp estimate.cpp step_estimate.cpp json.cpp
    overrides.cpp report.cpp rule.cpp
    changes.cpp disk_estimate.cpp hydrostatics.cpp idle_axes.cpp scalars.cpp warning_cap.cpp yaml.cpp
    sections/boundaries.cpp sections/draft.cpp sections/initial.cpp sections/laser.cpp
    sections/materials.cpp sections/mesh.cpp sections/numerics.cpp sections/output.cpp
    sections/shapes.cpp sections/sources.cpp sections/surface_tension.cpp
    library/library.cpp library/unit_system.cpp ${CMAKE_CURRENT_BINARY_DIR}/built_in.cpp
    sections/bubbles.cpp sections/detonators.cpp sections/states.cpp
    samples.cpp sections/formulas.cpp sections/time_table.cpp sections/varying.cpp
    sections/bodies.cpp sections/contacts.cpp sections/solids.cpp
    planning/blasts.cpp planning/growing.cpp planning/plan.cpp planning/scene.cpp
    planning/coarse_charges.cpp planning/sketch.cpp sections/elasticity.cpp
    sections/eos.cpp sections/impact.cpp sections/temperature.cpp
  USES starstate::fields starstate::geometry starstate::grid starstate::riemann starstate::sources
    starstate::text
    nlohmann_json::nlohmann_json ${YAML_CPP_LIBRARIES})
# Reading is brief, and this code compiles several times faster unoptimised.
target_compile_options(starstate_deck PRIVATE -O0)
