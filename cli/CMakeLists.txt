find_package(CLI11 REQUIRED CONFIG)

add_executable(minlex
  commands/compile.cc commands/contains.cc commands/dot.cc commands/id.cc commands/info.cc
  commands/list.cc commands/prefix.cc commands/prefixes_of.cc commands/update.cc
  commands/verify.cc commands/word.cc
  huge_pages.cc main.cc output.cc parser.cc progress_bar.cc query_command.cc)
minlex_configure(minlex)
set_target_properties(minlex PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(MINLEX_STATIC_PROGRAM)
  include(${PROJECT_SOURCE_DIR}/cmake/static_program.cmake)
  minlex_link_statically(minlex)
endif()
target_link_libraries(minlex PRIVATE minlex::compiler minlex::text CLI11::CLI11 fmt::fmt-header-only)
install(TARGETS minlex)
