# The libraries that the flow solver links. Both the build and the installed package look for them.

# `need` is REQUIRED or QUIET.
macro(starstate_find_solver_libraries need)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI ${need} COMPONENTS CXX)

  if(DEFINED ENV{PETSC_DIR})
    list(PREPEND CMAKE_PREFIX_PATH "$ENV{PETSC_DIR}/$ENV{PETSC_ARCH}" "$ENV{PETSC_DIR}")
  endif()
  find_package(PkgConfig ${need})
  if(PKG_CONFIG_FOUND)
    pkg_search_module(PETSC ${need} IMPORTED_TARGET PETSc petsc)
    pkg_search_module(MUPARSER ${need} IMPORTED_TARGET muparser)
  endif()

  set(HDF5_PREFER_PARALLEL ON)
  find_package(HDF5 ${need} COMPONENTS C)
  if(HDF5_PROVIDES_PARALLEL)  # Its name from version 2.0.
    set(HDF5_IS_PARALLEL TRUE)
  endif()
  find_package(fmt ${need})

  find_package(yaml-cpp ${need})
  set(YAML_CPP_LIBRARIES yaml-cpp)
  if(TARGET yaml-cpp::yaml-cpp)  # Its name from version 0.8.
    set(YAML_CPP_LIBRARIES yaml-cpp::yaml-cpp)
  endif()
endmacro()
