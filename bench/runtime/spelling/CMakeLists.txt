find_package(PkgConfig REQUIRED)
pkg_check_modules(HUNSPELL REQUIRED IMPORTED_TARGET hunspell)
find_library(MINLEX_ASPELL_LIBRARY aspell REQUIRED)

add_executable(minlex-spelling-bench
  checking.cc completing.cc main.cc misspellings.cc peers.cc rich_languages.cc suggesting.cc
  tuning.cc)
minlex_configure(minlex-spelling-bench)
minlex_unity_build(minlex-spelling-bench)
target_link_libraries(minlex-spelling-bench PRIVATE
  minlex-spelling fmt::fmt-header-only ICU::uc PkgConfig::HUNSPELL ${MINLEX_ASPELL_LIBRARY})
