# Compiler settings shared by every target, and the helper that declares one part of src/.

function(starstate_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  # A fused multiply-add rounds differently, and the compiler may fuse one copy of a loop and not
  # another: results would then depend on where the ranks cut the mesh.
  target_compile_options(${target} PRIVATE -ffp-contract=off -fno-math-errno
    -Wall -Wextra -Wpedantic -Wshadow -Wno-psabi)
  if(STARSTATE_NATIVE)
    target_compile_options(${target} PRIVATE -march=native)
  endif()
  if(STARSTATE_WERROR)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
endfunction()

# starstate_part(NAME SOURCES files... USES targets...) makes the library starstate_NAME.
function(starstate_part name)
  cmake_parse_arguments(PART "" "" "SOURCES;USES" ${ARGN})
  add_library(starstate_${name} STATIC ${PART_SOURCES})
  add_library(starstate::${name} ALIAS starstate_${name})
  set_target_properties(starstate_${name} PROPERTIES EXPORT_NAME ${name})
  target_link_libraries(starstate_${name} PUBLIC ${PART_USES})
  starstate_compile_options(starstate_${name})
endfunction()
