starstate_test(interface SOURCES geometry_test.cpp transport_test.cpp
  USES starstate::interface RANKS 1)
