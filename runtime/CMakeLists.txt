find_path(MINLEX_XXHASH_INCLUDE_DIR xxhash.h)
if(NOT MINLEX_XXHASH_INCLUDE_DIR)
  message(FATAL_ERROR "minlex needs the header xxhash.h to build. Install it (on Debian, "
    "libxxhash-dev), or set MINLEX_XXHASH_INCLUDE_DIR to its folder.")
endif()

minlex_library(runtime
  DESCRIPTION "Queries on minlex dictionaries"
  SOURCES
    batch/avx2.cc batch/avx512.cc batch/batch.cc
    file/checksum.cc file/container.cc file/storage.cc
    layouts/chained_layout.cc layouts/compact_layout.cc layouts/fast_layout.cc
    budget.cc cursor.cc dictionary.cc dot.cc image.cc messages.cc values.cc weights.cc)
set_source_files_properties(batch/avx2.cc batch/avx512.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(minlex-runtime SYSTEM PRIVATE ${MINLEX_XXHASH_INCLUDE_DIR})

configure_file(version.h.in include/minlex/version.h @ONLY)
get_target_property(library minlex::runtime ALIASED_TARGET)
foreach(target IN ITEMS minlex-runtime ${library})
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}/include>)
endforeach()
if(MINLEX_INSTALL)
  install(DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/include/ TYPE INCLUDE)
endif()
