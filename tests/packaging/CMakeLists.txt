# A project outside Starstate, which uses it from an installation or from a git repository.
cmake_minimum_required(VERSION 3.22)
project(outside LANGUAGES CXX)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(starstate GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(starstate)
else()
  find_package(starstate REQUIRED)
endif()

add_executable(star_pressure star_pressure.cpp)
target_link_libraries(star_pressure PRIVATE starstate::riemann)

if(TARGET starstate::solver)
  add_executable(run_deck run_deck.cpp)
  target_link_libraries(run_deck PRIVATE starstate::solver)
endif()
