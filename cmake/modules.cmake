# A module is one folder's code. Modules depend only on those before them in the top CMakeLists.txt,
# and scripts/check_includes.py holds their includes to the same order. Users do not link modules,
# but the libraries that cmake/libraries.cmake makes of them.

# Adds the module in the current folder, as the object library minlex-module-NAME. Its public
# headers are in ./include.
#
#   USES   the modules whose public headers it includes
#   LINKS  other projects' targets
function(minlex_module name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;USES;LINKS")
  set(module minlex-module-${name})
  list(TRANSFORM arg_USES PREPEND minlex-module-)
  add_library(${module} OBJECT ${arg_SOURCES})
  minlex_configure(${module})
  minlex_unity_build(${module})
  set_target_properties(${module} PROPERTIES
    POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON
    MINLEX_LINKS "${arg_LINKS}")
  target_compile_options(${module} PRIVATE -fno-semantic-interposition)
  target_link_libraries(${module} PUBLIC ${arg_USES} PRIVATE ${arg_LINKS})
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/include)
    target_include_directories(${module} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR}/include)
  endif()
endfunction()
