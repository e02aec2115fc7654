starstate_test(grid SOURCES decomposition_test.cpp grid_test.cpp shares_test.cpp
  USES starstate::grid RANKS 1 4)
