starstate_part(solids
  SOURCES fracture.cpp matter.cpp parting.cpp solids.cpp straining.cpp surfaces.cpp tractions.cpp
    views.cpp wall_gradient.cpp
  USES starstate::interface)
