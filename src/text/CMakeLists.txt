starstate_part(text
  SOURCES csv.cpp csv_layout.cpp csv_rows.cpp number.cpp text.cpp units.cpp
  USES starstate::eos Boost::headers fmt::fmt)
