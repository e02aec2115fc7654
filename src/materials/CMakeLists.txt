starstate_part(materials
  SOURCES constituent.cpp material_law.cpp
  USES starstate::eos)
