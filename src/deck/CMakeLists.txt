starstate_part(deck
  SOURCES csv.cpp number.cpp text.cpp
  USES starstate::interface nlohmann_json::nlohmann_json ${YAML_CPP_LIBRARIES})
# Reading is brief, and this code compiles several times faster with little optimisation.
target_compile_options(starstate_deck PRIVATE -O1)
