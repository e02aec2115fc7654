starstate_test(eos SOURCES eos_test.cpp USES starstate::riemann)
