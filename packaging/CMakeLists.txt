include(CMakePackageConfigHelpers)
write_basic_package_version_file(minlex-config-version.cmake COMPATIBILITY AnyNewerVersion)
configure_file(minlex-config.cmake.in minlex-config.cmake @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/minlex-config.cmake
  ${CMAKE_CURRENT_BINARY_DIR}/minlex-config-version.cmake
  DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/minlex)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC RENAME copyright)
if(NOT TARGET minlex)
  return()
endif()

install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/examples TYPE DOC)
# The notices of the libraries that are compiled in, where the system has them as Debian does.
file(GLOB boost RELATIVE /usr/share/doc /usr/share/doc/libboost1.*-dev)
foreach(package libabsl-dev ${boost} libcli11-dev libfmt-dev libicu-dev liblzma-dev
    libminizip-dev libre2-dev libtomlplusplus-dev libxml2-dev libxxhash-dev zlib1g-dev)
  file(REAL_PATH /usr/share/doc/${package}/copyright notice)
  install(FILES ${notice} DESTINATION ${CMAKE_INSTALL_DOCDIR}/notices RENAME ${package} OPTIONAL)
endforeach()
install(FILES completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
  RENAME minlex)
if(NOT CMAKE_CROSSCOMPILING)
  set(manual ${CMAKE_CURRENT_BINARY_DIR}/minlex.1.gz)
  add_custom_command(OUTPUT ${manual}
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/write_manual $<TARGET_FILE:minlex> ${manual}
    DEPENDS minlex $<TARGET_NAME_IF_EXISTS:minlex-net> write_manual VERBATIM)
  add_custom_target(minlex-manual ALL DEPENDS ${manual})
  install(FILES ${manual} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 OPTIONAL)
endif()
if(TARGET minlex-net)
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/proto DESTINATION ${CMAKE_INSTALL_DATADIR}/minlex)
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/deploy TYPE DOC)
  install(FILES ${PROJECT_SOURCE_DIR}/deploy/minlex.service DESTINATION lib/systemd/system)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The minlex developers")
  set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "dictionary compiler, spell checker and lookup service")
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "minlex compiles word lists and Hunspell dictionaries into minimal automata,
and answers queries straight from the mapped file. This package has the
program, its gRPC server, and the C and C++ libraries with their headers.")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION text)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # What linking the archives takes, but for the runtime's.
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "libabsl-dev, libicu-dev, libmd4c-dev, libminizip-dev, libnghttp2-dev, libprotobuf-dev, \
libssl-dev, libxml2-dev, zlib1g-dev")
  set(CPACK_STRIP_FILES ON)
  include(CPack)
endif()
