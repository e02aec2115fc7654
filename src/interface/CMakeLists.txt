starstate_part(interface SOURCES shapes.cpp USES starstate::grid)
