starstate_part(interface
  SOURCES advection.cpp band.cpp contact.cpp crowded_motion.cpp crowding.cpp cut_cells.cpp fiver.cpp
    inflow.cpp interface.cpp level_set.cpp painter.cpp reconstruction.cpp reinitialisation.cpp shapes.cpp
    takeover.cpp
  USES starstate::flow starstate::riemann)
