starstate_part(bodies
  SOURCES bodies.cpp cutter.cpp motion.cpp
  USES starstate::interface)
