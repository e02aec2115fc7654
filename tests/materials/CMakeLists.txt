starstate_test(materials SOURCES material_law_test.cpp USES starstate::materials)
