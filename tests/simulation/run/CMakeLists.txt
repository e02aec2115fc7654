starstate_test(driver SOURCES schedule_test.cpp seed_test.cpp USES starstate::driver RANKS 1 3)
