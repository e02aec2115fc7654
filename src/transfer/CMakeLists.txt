starstate_part(transfer
  SOURCES cell_content.cpp donor.cpp held_state.cpp hydrostatics.cpp interpolation.cpp mapping.cpp
    overlaps.cpp seed.cpp snapshot_donor.cpp transfer.cpp
  USES starstate::interface starstate::output)
