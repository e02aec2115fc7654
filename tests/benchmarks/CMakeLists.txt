find_package(benchmark QUIET)
if(NOT benchmark_FOUND)
  message(STATUS "Google Benchmark is missing: the benchmarks are left out")
  return()
endif()

add_executable(riemann_benchmark riemann_benchmark.cpp)
starstate_compile_options(riemann_benchmark)
target_link_libraries(riemann_benchmark PRIVATE riemann_cases benchmark::benchmark)
