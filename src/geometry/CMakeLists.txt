starstate_part(geometry SOURCES shapes.cpp)
