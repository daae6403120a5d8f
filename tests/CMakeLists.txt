find_package(GTest REQUIRED CONFIG)
find_package(ICU REQUIRED COMPONENTS uc)
include(GoogleTest)
find_package(PkgConfig REQUIRED)
pkg_check_modules(RE2 REQUIRED IMPORTED_TARGET re2)

function(minlex_configure_test target)
  minlex_configure(${target})
  minlex_unity_build(${target})
  target_compile_options(${target} PRIVATE -Og)  # Compiles in a fraction of the time.
endfunction()

add_library(minlex-test-files STATIC support/crafted_file.cc support/files.cc
  support/memory_disk.cc)
minlex_configure_test(minlex-test-files)
target_link_libraries(minlex-test-files PUBLIC minlex-compiler minlex-store)

add_executable(minlex-tests
  support/allocations.cc support/oracle.cc
  base/arena_test.cc base/error_test.cc bindings/c_test.cc
  runtime/batch_test.cc runtime/damage_test.cc runtime/file_test.cc runtime/query_test.cc
  runtime/emulated_avx512.cc runtime/matcher_test.cc runtime/text_test.cc
  runtime/lexicon/contract.cc runtime/lexicon/file_lexicon_test.cc
  compiler/builders_test.cc compiler/compile_test.cc compiler/control_groups_test.cc
  compiler/indexes_test.cc compiler/layout_test.cc compiler/sections_test.cc
  compiler/compact_test.cc compiler/model_test.cc compiler/output_file_test.cc compiler/values_test.cc
  automata/acyclic_store_test.cc
  automata/measures_test.cc automata/minimize_test.cc automata/operations_test.cc
  automata/papers_test.cc automata/regex_test.cc automata/support.cc automata/text_test.cc
  runtime/search/fuzzy_test.cc runtime/search/grep_test.cc runtime/search/record_oracle.cc
  runtime/search/records_test.cc runtime/search/scan_test.cc
  runtime/spelling/analysis_test.cc runtime/spelling/linked_test.cc runtime/spelling/rules_test.cc
  runtime/spelling/speller_test.cc runtime/spelling/suggestions_test.cc
  runtime/spelling/words_test.cc
  store/crash_test.cc store/damage_test.cc store/model_test.cc store/spelling_test.cc
  store/store_test.cc store/verdict_test.cc)
minlex_configure_test(minlex-tests)
target_compile_definitions(minlex-tests PRIVATE MINLEX_GOLDEN="${CMAKE_CURRENT_SOURCE_DIR}/golden")
set_source_files_properties(support/allocations.cc runtime/emulated_avx512.cc
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# The emulation passes 512-bit vectors in memory, and only within its file.
set_source_files_properties(runtime/emulated_avx512.cc PROPERTIES COMPILE_OPTIONS -Wno-psabi)
find_path(MINLEX_SIMDE_INCLUDE_DIR simde/x86/avx512.h REQUIRED)
target_include_directories(minlex-tests SYSTEM PRIVATE ${MINLEX_SIMDE_INCLUDE_DIR})
target_link_libraries(minlex-tests PRIVATE
  minlex-test-files minlex-c minlex-lexicon
  GTest::gmock GTest::gtest_main ICU::uc PkgConfig::RE2)
if(NOT MINLEX_SANITIZERS STREQUAL "thread")
  gtest_discover_tests(minlex-tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES)
endif()

if(TARGET minlex-server)
  add_subdirectory(fuzz)
  minlex_generate_messages(test_messages ${CMAKE_CURRENT_SOURCE_DIR}/server every_type)
  add_library(minlex-server-tests OBJECT
    server/idle_test.cc server/json_test.cc server/remote_lexicon_test.cc ${test_messages})
  minlex_configure_test(minlex-server-tests)
  set_source_files_properties(${test_messages} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  target_include_directories(minlex-server-tests SYSTEM PRIVATE ${MINLEX_GENERATED_DIR})
  target_link_libraries(minlex-server-tests PRIVATE
    minlex-server minlex-compiler GTest::gmock protobuf::libprotobuf)
  target_link_libraries(minlex-tests PRIVATE minlex-server-tests)
  # The install tests build these. They are a target here only so that the linter sees them.
  file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/cpp/*.cc)
  add_library(minlex-examples OBJECT EXCLUDE_FROM_ALL ${examples})
  set_target_properties(minlex-examples PROPERTIES UNITY_BUILD OFF)
  target_link_libraries(minlex-examples PRIVATE minlex-client minlex-compiler minlex-lexicon
    minlex-store)
endif()

# Debian's pytest is seen by Debian's Python, which need not be the first on PATH.
function(minlex_has_pytest result python)
  execute_process(COMMAND ${python} -c "import pytest" RESULT_VARIABLE status ERROR_QUIET)
  if(NOT status EQUAL 0)
    set(${result} FALSE PARENT_SCOPE)
  endif()
endfunction()
find_program(MINLEX_PYTHON python3 HINTS /usr/bin VALIDATOR minlex_has_pytest REQUIRED)

set(python_tests cli/test_check cli/test_lsp cli/test_names
  cli/test_fa cli/test_input cli/test_languages cli/test_queries cli/test_writing
  cli/test_maintenance cli/test_memory cli/test_records cli/test_scan cli/test_tables
  cli/test_threads cli/test_values
  compatibility/test_judging compatibility/test_program
  runtime/spelling/test_analyses runtime/spelling/test_commands runtime/spelling/test_hunspell
  runtime/spelling/test_hunspell_inputs runtime/spelling/test_ispell runtime/spelling/test_linked
  runtime/spelling/test_as_hunspell runtime/spelling/test_costs runtime/spelling/test_markup
  runtime/spelling/test_weights)
if(NOT MINLEX_SANITIZERS)
  list(APPEND python_tests cli/test_debian_lists cli/test_faults cli/test_limits
    docs/test_commands install/test_includes install/test_install install/test_scripts
    runtime/spelling/test_debian_dictionaries)
endif()
if(TARGET minlex-python)
  list(APPEND python_tests bindings/test_python bindings/test_python_analyses
    bindings/test_python_objects bindings/test_python_records bindings/test_python_store
    compatibility/test_package)
endif()
if(TARGET minlex-server)
  foreach(topic analyses browsers calls deployment guards http http_syntax lifecycle limits live
      live_commands observing openapi page page_server page_text proto protocol query records replicas spelling workers
      write_access)
    list(APPEND python_tests server/test_${topic})
  endforeach()
  list(APPEND python_tests compatibility/test_service)
endif()
foreach(test IN LISTS python_tests)
  add_test(NAME ${test}
    COMMAND ${MINLEX_PYTHON} -B -m pytest -q -rs -p no:cacheprovider ${test}.py
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_property(TEST ${test} PROPERTY ENVIRONMENT MINLEX_BUILD=${PROJECT_BINARY_DIR}
    MINLEX_SANITIZERS=${MINLEX_SANITIZERS} XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR}/cache)
endforeach()
