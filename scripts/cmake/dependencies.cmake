# Everything comes from the system: the build downloads nothing.

if(POLICY CMP0167)
  cmake_policy(SET CMP0167 NEW)  # Boost's own package file, now that CMake has dropped its module.
endif()
find_package(Boost 1.74 REQUIRED)

if(STARSTATE_SOLVER)
  include(${CMAKE_CURRENT_LIST_DIR}/solver_libraries.cmake)
  starstate_find_solver_libraries(REQUIRED)
  if(NOT HDF5_IS_PARALLEL)
    message(FATAL_ERROR "The HDF5 found is serial. Set HDF5_ROOT to a build with MPI.")
  endif()
  find_package(CLI11 REQUIRED)
  find_package(nlohmann_json REQUIRED)
endif()
