starstate_part(sources SOURCES sources.cpp USES starstate::grid)
