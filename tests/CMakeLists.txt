find_package(GTest REQUIRED)

foreach(file ${PROJECT_SOURCE_DIR}/scripts/mpi.env support/mpi.env)
  file(STRINGS ${file} settings REGEX "^[A-Z]")
  list(APPEND STARSTATE_MPI_ENVIRONMENT ${settings})
endforeach()

# starstate_mpi_test(NAME RANKS command...)
function(starstate_mpi_test name ranks)
  add_test(NAME ${name} COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} ${ranks} ${ARGN})
  # Jobs that start together race to create Open MPI's session folder, unless each has one.
  set(session ${CMAKE_CURRENT_BINARY_DIR}/mpi_${name})
  file(MAKE_DIRECTORY ${session})
  set_tests_properties(${name} PROPERTIES LABELS unit TIMEOUT 600
    ENVIRONMENT "${STARSTATE_MPI_ENVIRONMENT};OMPI_MCA_orte_tmpdir_base=${session}")
endfunction()

# starstate_test(NAME SOURCES files... USES targets... [RANKS counts...]) makes test_NAME.
# With RANKS it starts MPI and runs once under mpirun for each count.
function(starstate_test name)
  cmake_parse_arguments(TEST "" "" "SOURCES;USES;RANKS" ${ARGN})
  add_executable(test_${name} ${TEST_SOURCES})
  starstate_compile_options(test_${name})
  # Test code is not hot, and compiles several times faster unoptimised.
  target_compile_options(test_${name} PRIVATE -O0)
  target_include_directories(test_${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_compile_definitions(test_${name} PRIVATE STARSTATE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(test_${name} PRIVATE ${TEST_USES} GTest::gmock)
  if(NOT TEST_RANKS)
    target_link_libraries(test_${name} PRIVATE GTest::gtest_main)
    add_test(NAME ${name} COMMAND test_${name})
    set_tests_properties(${name} PROPERTIES LABELS unit)
    return()
  endif()
  target_link_libraries(test_${name} PRIVATE parallel_test_main)
  foreach(ranks ${TEST_RANKS})
    starstate_mpi_test(${name}_on_${ranks} ${ranks} $<TARGET_FILE:test_${name}>)
  endforeach()
endfunction()

if(STARSTATE_SOLVER)
  add_library(parallel_test_main STATIC support/parallel_main.cpp)
  starstate_compile_options(parallel_test_main)
  target_link_libraries(parallel_test_main PUBLIC starstate::grid GTest::gtest)
endif()

set(folders eos riemann benchmarks)
if(STARSTATE_SOLVER)
  list(APPEND folders text geometry materials grid flow interface bodies sources solids output
    transfer simulation run deck system)
endif()
foreach(folder ${folders})
  add_subdirectory(${folder})
endforeach()
