# Gives a target the project's own flags. None of them reaches the target's users.
function(minlex_configure target)
  set_target_properties(${target} PROPERTIES CXX_STANDARD 20 CXX_EXTENSIONS OFF)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
    -Wno-missing-field-initializers $<$<BOOL:${MINLEX_WARNINGS_AS_ERRORS}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    string(COMPARE EQUAL "${MINLEX_SANITIZERS}" thread has_tsan)
    # The first takes an included source for a header. The second is about fences inside Asio.
    target_compile_options(${target} PRIVATE
      $<$<BOOL:$<TARGET_PROPERTY:UNITY_BUILD>>:-Wno-subobject-linkage>
      $<$<BOOL:${has_tsan}>:-Wno-tsan>)
  endif()
  if(MINLEX_SANITIZERS)
    target_compile_options(${target} PRIVATE
      -fsanitize=${MINLEX_SANITIZERS} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    target_link_options(${target} PRIVATE -fsanitize=${MINLEX_SANITIZERS})
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
  endif()
endfunction()

# Compiles the targets' files a dozen at a time, which halves the time of a first build.
function(minlex_join_sources)
  set_target_properties(${ARGN} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 12)
endfunction()

# Adds the installable library minlex::NAME, whose public headers are in ./include, and its
# pkg-config file. REQUIRES and LIBS say what else a pkg-config user must link.
function(minlex_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "DESCRIPTION;LIBS" "SOURCES;REQUIRES")
  set(target minlex-${name})
  add_library(${target} ${arg_SOURCES})
  add_library(minlex::${name} ALIAS ${target})
  minlex_configure(${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

  install(TARGETS ${target} EXPORT ${target})
  install(DIRECTORY include/ TYPE INCLUDE)
  install(EXPORT ${target} NAMESPACE minlex:: DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/minlex)

  # Relative to the .pc file, so that `cmake --install --prefix` works.
  set(pc_folder ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
  file(RELATIVE_PATH pc_includedir ${pc_folder} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
  list(JOIN arg_REQUIRES " " pc_requires)
  configure_file(${PROJECT_SOURCE_DIR}/cmake/library.pc.in ${target}.pc @ONLY)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${target}.pc
    DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()
