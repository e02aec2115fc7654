# The Debian package. scripts/package configures a portable build and calls CPack.

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Starstate developers")
set(CPACK_PACKAGE_DESCRIPTION "A parallel finite-volume solver with level sets and exact\n\
two-material Riemann solutions at the interfaces, with its libraries and example decks.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS openmpi-bin)

function(list_packages variable purposes)
  file(STRINGS scripts/packages.txt lines REGEX "^(${purposes}) ")
  list(TRANSFORM lines REPLACE "^[a-z]+ +(.*)" "\\1")
  string(REGEX REPLACE "[ ;]" ", " names "${lines}")
  set(${variable} ${names} PARENT_SCOPE)
endfunction()
list_packages(CPACK_DEBIAN_PACKAGE_RECOMMENDS python)
list_packages(CPACK_DEBIAN_PACKAGE_SUGGESTS "paraview|build")

if(STARSTATE_ARCH_FLAG MATCHES native)
  set(CPACK_PROJECT_CONFIG_FILE ${PROJECT_BINARY_DIR}/CMakeFiles/refuse_package.cmake)
  file(WRITE ${CPACK_PROJECT_CONFIG_FILE} "message(FATAL_ERROR \"This build is tuned for one "
    "processor and may crash on others: use scripts/package, or -DSTARSTATE_NATIVE=OFF.\")")
endif()

include(CPack)
