find_package(absl REQUIRED CONFIG)
find_package(benchmark REQUIRED CONFIG)
find_library(MINLEX_MARISA_LIBRARY marisa REQUIRED)

add_executable(minlex-bench runtime/contenders.cc runtime/main.cc runtime/workload.cc)
minlex_configure(minlex-bench)
target_include_directories(minlex-bench SYSTEM PRIVATE ${MINLEX_XXHASH_INCLUDE_DIR})
target_link_libraries(minlex-bench PRIVATE
  minlex-compiler Boost::headers absl::flat_hash_set benchmark::benchmark ${MINLEX_MARISA_LIBRARY})

add_executable(minlex-keys compiler/keys.cc)
minlex_configure(minlex-keys)
add_executable(minlex-probe compiler/probe.cc)
minlex_configure(minlex-probe)
target_link_libraries(minlex-probe PRIVATE minlex-runtime)

add_subdirectory(automata)
add_subdirectory(runtime/search)
add_subdirectory(runtime/spelling)
if(TARGET minlex-server)
  add_subdirectory(server)
endif()
