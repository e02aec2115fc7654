starstate_part(simulation
  SOURCES field_views.cpp initial_state.cpp simulation.cpp step_control.cpp time_loop.cpp
  USES starstate::interface starstate::sources)
