find_package(ICU REQUIRED COMPONENTS uc GLOBAL)

minlex_library(text
  DESCRIPTION "Unicode normalization for minlex queries"
  REQUIRES minlex-runtime icu-uc
  SOURCES plain_text.cc text.cc)
target_link_libraries(minlex-text PUBLIC minlex::runtime PRIVATE ICU::uc)
