starstate_test(simulation SOURCES smooth_flow_test.cpp USES starstate::simulation RANKS 1)
