minlex_module(base
  SOURCES budget.cc flag_terms.cc messages.cc remedy.cc)

configure_file(version.h.in include/minlex/version.h @ONLY)
target_include_directories(minlex-module-base PUBLIC ${CMAKE_CURRENT_BINARY_DIR}/include)
