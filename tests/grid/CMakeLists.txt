starstate_test(grid SOURCES grid_test.cpp shares_test.cpp USES starstate::grid RANKS 1 4)
