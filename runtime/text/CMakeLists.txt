find_package(ICU REQUIRED COMPONENTS uc GLOBAL)

minlex_library(text
  DESCRIPTION "Unicode normalization for minlex queries"
  PUBLIC runtime
  LINKS ICU::uc
  PACKAGES icu-uc
  SOURCES plain_text.cc text.cc)
