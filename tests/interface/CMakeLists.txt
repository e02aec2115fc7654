starstate_test(interface SOURCES level_set/cut_cells_test.cpp level_set/transport_test.cpp
  USES starstate::interface RANKS 1)
starstate_test(mixed_cells
  SOURCES conservative/equilibrium_test.cpp conservative/planes_test.cpp conservative/remap_test.cpp
  USES starstate::simulation RANKS 1)
