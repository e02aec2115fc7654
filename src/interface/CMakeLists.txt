set(level_set advection.cpp band.cpp contact.cpp crowded_motion.cpp crowding.cpp cut_cells.cpp
  fiver.cpp inflow.cpp level_set.cpp painter.cpp reconstruction.cpp reinitialisation.cpp
  takeover.cpp tracker.cpp)
list(TRANSFORM level_set PREPEND level_set/)
starstate_part(interface
  SOURCES ${level_set}
  USES starstate::flow starstate::geometry starstate::riemann)
