cmake_minimum_required(VERSION 3.22)
project(starstate VERSION 0.1.0 LANGUAGES C CXX
  DESCRIPTION "Compressible flows of several materials with sharp interfaces")

option(STARSTATE_SOLVER "Build the flow solver; OFF leaves the Riemann library alone" ON)
option(STARSTATE_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(STARSTATE_NATIVE "Tune for this machine's processor" ON)
option(STARSTATE_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

include(scripts/cmake/targets.cmake)
include(scripts/cmake/dependencies.cmake)

add_subdirectory(src/eos)
add_subdirectory(src/riemann)
if(STARSTATE_SOLVER)
  foreach(part grid flow interface sources output simulation deck cli)
    add_subdirectory(src/${part})
  endforeach()
endif()

if(STARSTATE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
