add_library(minlex-fuzz-targets STATIC
  automata_targets.cc dictionary_targets.cc input_targets.cc queries.cc server_targets.cc
  store_targets.cc)
minlex_configure_test(minlex-fuzz-targets)
target_link_libraries(minlex-fuzz-targets PUBLIC minlex-test-files minlex-search minlex-server)

target_sources(minlex-tests PRIVATE replay_test.cc)
target_link_libraries(minlex-tests PRIVATE minlex-fuzz-targets)
target_compile_definitions(minlex-tests PRIVATE MINLEX_FUZZ_INPUTS="${CMAKE_CURRENT_SOURCE_DIR}/inputs")

# Each folder of inputs names a target. Without libFuzzer, one entry is compiled for the linter.
if(NOT MINLEX_BUILD_FUZZERS)
  add_library(minlex-fuzz-entry OBJECT entry.cc)
  minlex_configure(minlex-fuzz-entry)
  target_compile_definitions(minlex-fuzz-entry PRIVATE MINLEX_FUZZ_TARGET=att)
  target_link_libraries(minlex-fuzz-entry PRIVATE minlex-runtime)
  return()
endif()
add_custom_target(minlex-fuzzers)
file(GLOB names RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/inputs CONFIGURE_DEPENDS inputs/*)
foreach(name IN LISTS names)
  add_executable(fuzz-${name} entry.cc)
  minlex_configure(fuzz-${name})
  target_compile_definitions(fuzz-${name} PRIVATE MINLEX_FUZZ_TARGET=${name})
  target_link_libraries(fuzz-${name} PRIVATE minlex-fuzz-targets)
  target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
  add_dependencies(minlex-fuzzers fuzz-${name})
endforeach()
