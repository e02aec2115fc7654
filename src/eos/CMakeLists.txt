macro(register_eos header type)
  string(APPEND EOS_INCLUDES "#include \"starstate/eos/${header}.hpp\"\n")
  list(APPEND EOS_TYPES ${type})
endmacro()

# One line for each equation of state: its header in include/starstate/eos, and its struct.
register_eos(ideal_gas IdealGas)
register_eos(stiffened_gas StiffenedGas)
register_eos(jwl Jwl)
register_eos(mie_gruneisen MieGruneisen)
register_eos(tillotson Tillotson)
register_eos(table Tabular)
register_eos(liquid Liquid)

list(JOIN EOS_TYPES ", " EOS_TYPES)
configure_file(registry.hpp.in ${PROJECT_BINARY_DIR}/include/starstate/eos/registry.hpp @ONLY)

starstate_part(eos SOURCES eos.cpp table.cpp)
target_include_directories(starstate_eos PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>
  $<INSTALL_INTERFACE:include>)
