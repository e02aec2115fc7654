starstate_test(deck
  SOURCES csv_test.cpp estimate_test.cpp forms_test.cpp mistakes_test.cpp overrides_test.cpp
    values_test.cpp fuzz_readers.cpp
  USES starstate::deck)

option(STARSTATE_FUZZ "Build the fuzzer of the deck reader; see tests/deck/fuzz" OFF)
if(STARSTATE_FUZZ)
  add_executable(fuzz_readers fuzz_readers.cpp)
  starstate_compile_options(fuzz_readers)
  target_link_libraries(fuzz_readers PRIVATE starstate::deck)
  target_link_options(fuzz_readers PRIVATE -fsanitize=fuzzer)
  target_compile_options(starstate_deck PRIVATE -O1)
endif()
