add_executable(minlex-fuzzy-trial fuzzy_trial.cc)
minlex_configure(minlex-fuzzy-trial)
target_link_libraries(minlex-fuzzy-trial PRIVATE minlex-spelling ZLIB::ZLIB)

add_executable(minlex-records-trial records_trial.cc)
minlex_configure(minlex-records-trial)
target_link_libraries(minlex-records-trial PRIVATE minlex-spelling)

add_executable(minlex-scan-trial scan_trial.cc)
minlex_configure(minlex-scan-trial)
target_link_libraries(minlex-scan-trial PRIVATE minlex-text)
# Hyperscan exists only for x86.
find_library(MINLEX_HYPERSCAN_LIBRARY hs)
if(MINLEX_HYPERSCAN_LIBRARY)
  target_compile_definitions(minlex-scan-trial PRIVATE MINLEX_HAS_HYPERSCAN)
  target_link_libraries(minlex-scan-trial PRIVATE ${MINLEX_HYPERSCAN_LIBRARY})
endif()
