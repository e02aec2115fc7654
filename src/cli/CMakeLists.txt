add_executable(starstate
  check_command.cpp
  converge_command.cpp
  convergence.cpp
  main.cpp
  materials_command.cpp
  progress.cpp
  riemann_cases.cpp
  riemann_command.cpp
  riemann_shock_tube.cpp
  run_command.cpp
)
starstate_compile_options(starstate)
# Nothing here is hot, and CLI11 is slow to optimise.
target_compile_options(starstate PRIVATE -O0)
target_compile_definitions(starstate PRIVATE STARSTATE_VERSION="${PROJECT_VERSION}")
target_link_libraries(starstate PRIVATE CLI11::CLI11 starstate::deck starstate::run)
set_target_properties(starstate PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# The public run_deck, of include/starstate/run.hpp.
starstate_part(run SOURCES changed_inputs.cpp continued_deck.cpp review.cpp run_deck.cpp
  USES starstate::deck starstate::driver)
set_source_files_properties(changed_inputs.cpp continued_deck.cpp PROPERTIES COMPILE_OPTIONS -O0)
