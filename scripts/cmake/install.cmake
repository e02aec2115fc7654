# What `cmake --install` lays down: the libraries and their CMake package, and with the solver the
# program, the example decks, the plotting scripts and the manual.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/starstate)

# Two sets, so that a user of the Riemann library needs none of the solver's dependencies.
function(install_libraries set)
  install(TARGETS ${ARGN} EXPORT starstate_${set} INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(EXPORT starstate_${set} NAMESPACE starstate:: DESTINATION ${package_dir})
endfunction()

set(riemann_parts starstate_eos starstate_riemann)
install_libraries(riemann ${riemann_parts})
install(DIRECTORY include/ ${PROJECT_BINARY_DIR}/include/ TYPE INCLUDE)

configure_file(scripts/cmake/starstate-config.cmake.in starstate-config.cmake @ONLY)
write_basic_package_version_file(starstate-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/starstate-config.cmake
  ${PROJECT_BINARY_DIR}/starstate-config-version.cmake DESTINATION ${package_dir})

if(NOT STARSTATE_SOLVER)
  return()
endif()

list(REMOVE_ITEM parts ${riemann_parts})
install_libraries(solver ${parts} starstate_solver)
install(FILES scripts/cmake/solver_libraries.cmake DESTINATION ${package_dir})

# On a cluster, PETSc and HDF5 lie outside the loader's path.
set_target_properties(starstate PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS starstate)

set(data_dir ${CMAKE_INSTALL_DATADIR}/starstate)
install(DIRECTORY inputs/ DESTINATION ${data_dir}/inputs
  FILES_MATCHING PATTERN *.yaml PATTERN *.json PATTERN *.stl PATTERN *power*.csv)
install(FILES README.md TYPE DOC OPTIONAL)
install(DIRECTORY docs TYPE DOC)

install(PROGRAMS scripts/plot scripts/report scripts/view DESTINATION ${data_dir}/scripts)
install(FILES scripts/packages.txt scripts/paraview_view.py scripts/setup.sh
  DESTINATION ${data_dir}/scripts)
install(FILES scripts/mpi.env DESTINATION ${data_dir}/scripts COMPONENT python)
install(DIRECTORY scripts/starstate scripts/starstate_tools DESTINATION ${data_dir}/scripts
  COMPONENT python PATTERN __pycache__ EXCLUDE)
# Under the prefix /usr, every Python 3 of Debian's finds the packages there.
set(python_dir lib/python3/dist-packages)
file(RELATIVE_PATH python_to_data ${CMAKE_INSTALL_PREFIX}/${python_dir} ${CMAKE_INSTALL_FULL_DATADIR})
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/CMakeFiles/python)
foreach(package starstate starstate_tools)
  set(link ${PROJECT_BINARY_DIR}/CMakeFiles/python/${package})
  file(CREATE_LINK ${python_to_data}/starstate/scripts/${package} ${link} SYMBOLIC)
  install(FILES ${link} DESTINATION ${python_dir} COMPONENT python)
endforeach()
install(CODE "set(python_dir ${python_dir})
  set(scratch \"${PROJECT_BINARY_DIR}/CMakeFiles/python\")
  include(\"${CMAKE_CURRENT_LIST_DIR}/python_path.cmake\")" COMPONENT python)
file(RELATIVE_PATH bin_to_data ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR})
foreach(script plot report view)
  set(link ${PROJECT_BINARY_DIR}/CMakeFiles/starstate-${script})
  file(CREATE_LINK ${bin_to_data}/starstate/scripts/${script} ${link} SYMBOLIC)
  install(FILES ${link} TYPE BIN)
endforeach()
