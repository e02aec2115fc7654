starstate_test(flow SOURCES fluxes_test.cpp limiters_test.cpp shock_sensor_test.cpp USES starstate::flow)
