starstate_test(deck
  SOURCES estimate_test.cpp forms_test.cpp mistakes_test.cpp overrides_test.cpp
    values_test.cpp fuzz_readers.cpp
  USES starstate::deck)

option(STARSTATE_FUZZ "Build the fuzzer of the deck reader; see tests/deck/fuzz" OFF)
if(STARSTATE_FUZZ)
  # The reader's sources are compiled in, so that the fuzzer sees their branches.
  get_target_property(reader starstate_deck SOURCES)
  list(TRANSFORM reader PREPEND ${PROJECT_SOURCE_DIR}/src/deck/)
  get_target_property(text starstate_text SOURCES)
  list(TRANSFORM text PREPEND ${PROJECT_SOURCE_DIR}/src/text/)
  get_target_property(geometry starstate_geometry SOURCES)
  list(TRANSFORM geometry PREPEND ${PROJECT_SOURCE_DIR}/src/geometry/)
  add_executable(fuzz_readers fuzz_readers.cpp ${reader} ${text} ${geometry}
    ${PROJECT_SOURCE_DIR}/src/simulation/fields.cpp)
  starstate_compile_options(fuzz_readers)
  target_compile_options(fuzz_readers PRIVATE -O1)
  target_link_libraries(fuzz_readers PRIVATE starstate::grid starstate::riemann starstate::sources
    nlohmann_json::nlohmann_json ${YAML_CPP_LIBRARIES} PkgConfig::MUPARSER)
  target_link_options(fuzz_readers PRIVATE -fsanitize=fuzzer)
endif()
