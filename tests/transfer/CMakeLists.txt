starstate_test(transfer SOURCES seed_test.cpp USES starstate::transfer RANKS 1 3)
