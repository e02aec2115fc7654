starstate_part(text
  SOURCES csv.cpp csv_layout.cpp csv_rows.cpp number.cpp text.cpp
  USES starstate::eos Boost::headers fmt::fmt)
# Reading is brief, and this code compiles several times faster unoptimised.
target_compile_options(starstate_text PRIVATE -O0)
