include(CMakePackageConfigHelpers)
write_basic_package_version_file(minlex-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/minlex-config.cmake ${PROJECT_BINARY_DIR}/minlex-config-version.cmake
  DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/minlex)
install(FILES LICENSE TYPE DOC)
