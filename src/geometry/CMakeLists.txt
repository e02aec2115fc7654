starstate_part(geometry SOURCES dissection.cpp plane_cut.cpp shapes.cpp)
