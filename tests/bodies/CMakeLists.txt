starstate_test(walls SOURCES walls_test.cpp USES starstate::bodies RANKS 1 3)
