starstate_part(text
  SOURCES condition.cpp csv.cpp csv_layout.cpp csv_rows.cpp formula.cpp headings.cpp number.cpp text.cpp
    units.cpp
  USES starstate::eos Boost::headers fmt::fmt PkgConfig::MUPARSER)
