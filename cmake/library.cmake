# Adds the library NAME, which holds the objects and the public headers of some modules.
#
# minlex-NAME is an archive, which the project's own targets link, as they use its internals.
# minlex::NAME is for users: that archive, or with BUILD_SHARED_LIBS a shared library of its objects.
#
#   MODULES          the modules that it holds
#   PUBLIC, PRIVATE  the names of the other minlex libraries that it uses
#   PACKAGES, LIBS   what its modules link from other projects, for pkg-config
#   C                its users need not compile C++
function(minlex_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg C "DESCRIPTION;LIBS" "MODULES;PUBLIC;PRIVATE;PACKAGES")
  list(TRANSFORM arg_PUBLIC PREPEND minlex-)
  list(TRANSFORM arg_PRIVATE PREPEND minlex-)
  list(TRANSFORM arg_MODULES PREPEND minlex-module-)
  set(objects "")
  set(links "")
  set(header_folders "")
  foreach(module IN LISTS arg_MODULES)
    list(APPEND objects $<TARGET_OBJECTS:${module}>)
    get_property(more TARGET ${module} PROPERTY MINLEX_LINKS)
    list(APPEND links ${more})
    get_property(more TARGET ${module} PROPERTY INTERFACE_INCLUDE_DIRECTORIES)
    list(APPEND header_folders ${more})
  endforeach()

  set(archive minlex-${name})
  add_library(${archive} STATIC ${objects})
  set_target_properties(${archive} PROPERTIES ARCHIVE_OUTPUT_DIRECTORY lib LINKER_LANGUAGE CXX)
  target_link_libraries(${archive} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE} ${links})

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
    target_include_directories(${target} INTERFACE
      "$<BUILD_INTERFACE:${header_folders}>" $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
    if(NOT arg_C)
      target_compile_features(${target} INTERFACE cxx_std_20)
    endif()
  endforeach()
  if(MINLEX_INSTALL)
    minlex_install_library()
  endif()
endfunction()

# A shared library takes the public functions of the libraries below it from their shared forms, and
# hidden copies of the few internals that it needs from their archives. So none exports an internal.
macro(minlex_add_shared_library)
  add_library(${library} SHARED ${objects})
  minlex_configure(${library})
  set(exports ${PROJECT_SOURCE_DIR}/cmake/exports.map)
  set_target_properties(${library} PROPERTIES
    OUTPUT_NAME ${archive} LIBRARY_OUTPUT_DIRECTORY lib LINKER_LANGUAGE CXX
    LINK_DEPENDS ${exports} INSTALL_RPATH $ORIGIN
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
  target_link_options(${library} PRIVATE
    LINKER:--version-script=${exports} LINKER:--exclude-libs,ALL LINKER:--as-needed
    $<$<NOT:$<BOOL:${MINLEX_SANITIZERS}>>:LINKER:--no-undefined>)
  foreach(scope PUBLIC PRIVATE)
    list(TRANSFORM arg_${scope} APPEND -shared OUTPUT_VARIABLE shared)
    target_link_libraries(${library} ${scope} ${shared})
  endforeach()
  target_link_libraries(${library} PRIVATE ${arg_PUBLIC} ${arg_PRIVATE} ${links})
endmacro()

macro(minlex_install_library)
  set_target_properties(${library} PROPERTIES EXPORT_NAME ${name})
  install(TARGETS ${library} EXPORT ${archive})
  list(TRANSFORM header_folders APPEND /)
  install(DIRECTORY ${header_folders} TYPE INCLUDE)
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
