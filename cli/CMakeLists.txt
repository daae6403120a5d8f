find_package(CLI11 REQUIRED CONFIG)
find_path(MINLEX_TOML_INCLUDE_DIR toml++/toml.h REQUIRED)
find_path(MINLEX_RE2_INCLUDE_DIR re2/re2.h REQUIRED)
find_library(MINLEX_RE2_LIBRARY re2 REQUIRED)

# What the two programs share.
add_library(minlex-commands OBJECT
  check/check_job.cc check/document_file.cc check/file_uri.cc check/file_walk.cc check/path_pattern.cc
  check/project.cc check/report.cc check/settings.cc
  framework/output.cc framework/parser.cc framework/program.cc options/preference_options.cc
  queries/around.cc queries/info.cc queries/lemmas.cc queries/listings.cc queries/membership.cc
  queries/query_command.cc queries/records.cc queries/scanning.cc queries/similar.cc queries/spelling.cc
  queries/tables.cc)
minlex_configure(minlex-commands)
minlex_unity_build(minlex-commands)
target_link_libraries(minlex-commands
  PUBLIC minlex-lexicon fmt::fmt-header-only absl::strings Boost::headers
  PRIVATE minlex-module-input CLI11::CLI11 ${MINLEX_RE2_LIBRARY})
target_include_directories(minlex-commands SYSTEM PRIVATE
  ${MINLEX_RE2_INCLUDE_DIR} ${MINLEX_TOML_INCLUDE_DIR})

function(minlex_program name)
  add_executable(${name} ${ARGN})
  minlex_configure(${name})
  minlex_unity_build(${name})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  if(MINLEX_INSTALL)
    install(TARGETS ${name})
  endif()
endfunction()

minlex_program(minlex
  commands/check.cc commands/combine.cc commands/compile.cc commands/convert.cc
  commands/dictionary_file.cc commands/dot.cc commands/fit_costs.cc commands/handover.cc
  commands/lsp.cc commands/maintain.cc commands/update.cc commands/verify.cc
  dictionaries/cache.cc dictionaries/named_dictionaries.cc dictionaries/search_path.cc
  fa/constructions.cc fa/conversions.cc fa/job.cc fa/questions.cc
  ispell/ispell.cc ispell/listings.cc ispell/personal_list.cc ispell/pipe_session.cc
  ispell/recoding.cc
  lsp/connection.cc lsp/language_server.cc lsp/quick_fixes.cc lsp/text_document.cc
  lsp/workspace.cc
  framework/progress_bar.cc main.cc)
if(MINLEX_STATIC_PROGRAM)
  include(${PROJECT_SOURCE_DIR}/cmake/static_program.cmake)
  minlex_link_statically(minlex)
endif()
target_link_libraries(minlex PRIVATE minlex-commands minlex-compiler ICU::uc)

if(TARGET minlex-server)
  minlex_program(minlex-net
    net/check.cc net/live_options.cc net/main.cc net/query.cc net/serve.cc net/server_address.cc
    net/sharing_options.cc net/token_file.cc net/write_files.cc net/write_words.cc)
  target_link_libraries(minlex-net PRIVATE minlex-commands minlex-server minlex-compiler)
  add_dependencies(minlex minlex-net)
endif()
