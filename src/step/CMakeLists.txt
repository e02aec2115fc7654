starstate_part(step
  SOURCES step.cpp step_control.cpp
  USES starstate::bodies starstate::interface starstate::sources)
