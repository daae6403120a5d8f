# Adds the library NAME, whose public headers are in ./include.
#
# minlex-NAME is an archive, which the project's own targets link, as they use its internals.
# minlex::NAME is for users: that archive, or with BUILD_SHARED_LIBS a shared library of its objects.
#
#   PUBLIC, PRIVATE  the names of the other minlex libraries that it uses
#   LINKS            other projects' targets
#   PACKAGES, LIBS   the same for pkg-config
#   C                its users need not compile C++
function(minlex_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg C "DESCRIPTION;LIBS"
    "SOURCES;PUBLIC;PRIVATE;LINKS;PACKAGES")
  list(TRANSFORM arg_PUBLIC PREPEND minlex-)
  list(TRANSFORM arg_PRIVATE PREPEND minlex-)
  set(archive minlex-${name})
  add_library(${archive} STATIC ${arg_SOURCES})
  minlex_configure(${archive})
  set_target_properties(${archive} PROPERTIES
    POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  target_compile_options(${archive} PRIVATE -fno-semantic-interposition)
  target_link_libraries(${archive} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE} ${arg_LINKS})

  set(library ${archive})
  if(BUILD_SHARED_LIBS)
    set(library ${archive}-shared)
    minlex_add_shared_library()
  elseif(arg_C)
    string(APPEND arg_LIBS " -lstdc++ -lm")
    target_link_libraries(${archive} INTERFACE $<$<LINK_LANGUAGE:C>:stdc++> $<$<LINK_LANGUAGE:C>:m>)
  endif()
  add_library(minlex::${name} ALIAS ${library})
  foreach(target IN ITEMS ${archive} ${library})
    target_include_directories(${target} PUBLIC
      $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
      $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
    if(NOT arg_C)
      target_compile_features(${target} PUBLIC cxx_std_20)
    endif()
  endforeach()
  if(MINLEX_INSTALL)
    minlex_install_library()
  endif()
endfunction()

# It takes the public functions of the libraries below it from their shared forms, and hidden copies
# of the few internals that it needs from their archives. So no library exports an internal.
macro(minlex_add_shared_library)
  add_library(${library} SHARED $<TARGET_OBJECTS:${archive}>)
  minlex_configure(${library})
  set(exports ${PROJECT_SOURCE_DIR}/cmake/exports.map)
  set_target_properties(${library} PROPERTIES
    OUTPUT_NAME ${archive} LINKER_LANGUAGE CXX LINK_DEPENDS ${exports} INSTALL_RPATH $ORIGIN
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
  target_link_options(${library} PRIVATE
    LINKER:--version-script=${exports} LINKER:--exclude-libs,ALL LINKER:--as-needed
    $<$<NOT:$<BOOL:${MINLEX_SANITIZERS}>>:LINKER:--no-undefined>)
  foreach(scope PUBLIC PRIVATE)
    list(TRANSFORM arg_${scope} APPEND -shared OUTPUT_VARIABLE shared)
    target_link_libraries(${library} ${scope} ${shared})
  endforeach()
  target_link_libraries(${library} PRIVATE ${arg_PUBLIC} ${arg_PRIVATE} ${arg_LINKS})
endmacro()

macro(minlex_install_library)
  set_target_properties(${library} PROPERTIES EXPORT_NAME ${name})
  install(TARGETS ${library} EXPORT ${archive})
  install(DIRECTORY include/ TYPE INCLUDE)
  install(EXPORT ${archive} NAMESPACE minlex:: DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/minlex)

  # Relative to the .pc file, so that `cmake --install --prefix` works.
  set(pc_folder ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
  file(RELATIVE_PATH pc_includedir ${pc_folder} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
  if(BUILD_SHARED_LIBS)
    set(pc_requires ${arg_PUBLIC})
  else()
    set(pc_requires ${arg_PUBLIC} ${arg_PRIVATE} ${arg_PACKAGES})
    set(pc_libs ${arg_LIBS})
  endif()
  list(JOIN pc_requires " " pc_requires)
  configure_file(${PROJECT_SOURCE_DIR}/cmake/library.pc.in ${archive}.pc @ONLY)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${archive}.pc
    DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endmacro()
