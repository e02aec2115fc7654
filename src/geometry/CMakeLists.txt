starstate_part(geometry SOURCES dissection.cpp plane_cut.cpp round_cuts.cpp shapes.cpp)
