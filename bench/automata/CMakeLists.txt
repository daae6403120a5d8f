find_package(PkgConfig REQUIRED)
pkg_check_modules(RE2 REQUIRED IMPORTED_TARGET re2)
find_library(MINLEX_OPENFST_LIBRARY fst REQUIRED)

add_library(minlex-trial OBJECT families.cc trial.cc)
minlex_configure(minlex-trial)
foreach(contender minlex openfst)
  add_executable(trial-${contender} ${contender}_trial.cc)
  minlex_configure(trial-${contender})
endforeach()
target_link_libraries(trial-minlex PRIVATE minlex-trial minlex-automata)
target_link_libraries(trial-openfst PRIVATE minlex-trial ${MINLEX_OPENFST_LIBRARY})
set_target_properties(trial-openfst PROPERTIES CXX_STANDARD 17)  # Its headers need that.

add_executable(minlex-grep-bench grep.cc)
minlex_configure(minlex-grep-bench)
target_link_libraries(minlex-grep-bench PRIVATE minlex-search fmt::fmt-header-only PkgConfig::RE2)
