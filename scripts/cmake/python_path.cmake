# Runs during `cmake --install`, when the prefix is known. Where a Python looks for packages under
# that prefix, as in /usr/local, ~/.local or a virtual environment, it is pointed to `python_dir`.

get_filename_component(prefix "${CMAKE_INSTALL_PREFIX}" ABSOLUTE)
set(list_sites "import site; print(*site.getsitepackages(), site.getusersitepackages(), sep=';')")
set(is_found OFF)
foreach(python "${prefix}/bin/python3" /usr/bin/python3 python3)
  execute_process(COMMAND "${python}" -c "${list_sites}" OUTPUT_VARIABLE sites
    OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  list(FIND sites "${prefix}/${python_dir}" place)
  if(place GREATER -1)
    return()
  endif()
  foreach(site IN LISTS sites)
    string(FIND "${site}" "${prefix}/lib" place)
    if(place EQUAL 0)
      file(RELATIVE_PATH path "${site}" "${prefix}/${python_dir}")
      file(WRITE "${scratch}/starstate.pth" "${path}\n")
      file(REMOVE "$ENV{DESTDIR}${site}/starstate.pth")
      file(INSTALL "${scratch}/starstate.pth" DESTINATION "${site}")
      set(is_found ON)
      break()
    endif()
  endforeach()
endforeach()

if(NOT is_found)
  message(NOTICE "No Python looks for packages under ${prefix}. For `import starstate`, set:\n"
    "  export PYTHONPATH=${prefix}/${python_dir}")
endif()
