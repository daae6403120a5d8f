find_package(CLI11 REQUIRED CONFIG)

# What the two programs share.
add_library(minlex-commands OBJECT
  commands/contains.cc commands/grep.cc commands/id.cc commands/info.cc commands/list.cc
  commands/prefix.cc commands/prefixes_of.cc commands/queries.cc commands/word.cc
  commands/check.cc commands/complete.cc commands/fuzzy.cc commands/get.cc commands/suggest.cc
  output.cc parser.cc preference_options.cc program.cc query_command.cc)
minlex_configure(minlex-commands)
minlex_join_sources(minlex-commands)
target_link_libraries(minlex-commands
  PUBLIC minlex-compiler minlex-search minlex-spelling fmt::fmt-header-only
  PRIVATE CLI11::CLI11)

function(minlex_program name)
  add_executable(${name} ${ARGN})
  minlex_configure(${name})
  minlex_join_sources(${name})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  if(MINLEX_INSTALL)
    install(TARGETS ${name})
  endif()
endfunction()

minlex_program(minlex
  commands/combine.cc commands/compile.cc commands/convert.cc commands/dot.cc commands/handover.cc
  commands/update.cc commands/verify.cc
  fa/constructions.cc fa/conversions.cc fa/job.cc fa/questions.cc
  ispell/ispell.cc ispell/personal_list.cc ispell/pipe_session.cc
  file_lexicon.cc huge_pages.cc main.cc progress_bar.cc)
if(MINLEX_STATIC_PROGRAM)
  include(${PROJECT_SOURCE_DIR}/cmake/static_program.cmake)
  minlex_link_statically(minlex)
endif()
target_link_libraries(minlex PRIVATE minlex-commands ICU::uc)

if(TARGET minlex-server)
  minlex_program(minlex-net
    net/main.cc net/query.cc net/serve.cc net/server_lexicon.cc net/token_file.cc)
  target_link_libraries(minlex-net PRIVATE minlex-commands minlex-server)
  add_dependencies(minlex minlex-net)
endif()
