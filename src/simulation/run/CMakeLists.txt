starstate_part(driver
  SOURCES driver.cpp folder.cpp loads.cpp recorders.cpp restart.cpp schedule.cpp seed.cpp
    seed_mapping.cpp summary.cpp watch.cpp
    line_outs.cpp
  USES starstate::output starstate::simulation)
target_compile_definitions(starstate_driver PRIVATE STARSTATE_VERSION="${PROJECT_VERSION}")
# These run once, and their JSON is slow to optimise.
set_source_files_properties(restart.cpp summary.cpp PROPERTIES COMPILE_OPTIONS -O0)
