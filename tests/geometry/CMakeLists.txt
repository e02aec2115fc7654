starstate_test(geometry SOURCES shapes_test.cpp USES starstate::geometry)
