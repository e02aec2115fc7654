add_library(riemann_cases STATIC cases.cpp physics.cpp)
starstate_compile_options(riemann_cases)
target_include_directories(riemann_cases PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_compile_definitions(riemann_cases PRIVATE STARSTATE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(riemann_cases PUBLIC starstate::riemann)

starstate_test(riemann
  SOURCES custom_eos_test.cpp limits_test.cpp methods_test.cpp properties_test.cpp
    published_test.cpp
  USES riemann_cases)

starstate_test(riemann_million SOURCES million_test.cpp USES riemann_cases)
set_tests_properties(riemann_million PROPERTIES LABELS validation)
target_link_libraries(test_riemann PRIVATE Boost::boost)
