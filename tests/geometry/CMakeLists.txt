starstate_test(geometry
  SOURCES dissection_test.cpp plane_cut_test.cpp round_cuts_test.cpp shapes_test.cpp
  USES starstate::geometry)
