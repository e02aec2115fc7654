starstate_part(solids
  SOURCES fracture.cpp matter.cpp solids.cpp straining.cpp surfaces.cpp tractions.cpp views.cpp
  USES starstate::interface)
