starstate_test(solids SOURCES update_test.cpp USES starstate::simulation RANKS 1)
