starstate_test(driver SOURCES schedule_test.cpp USES starstate::driver)
starstate_test(run_deck SOURCES run_deck_test.cpp USES starstate::run RANKS 2)
