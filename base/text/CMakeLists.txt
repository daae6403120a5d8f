minlex_module(unicode
  USES base
  LINKS ICU::uc
  SOURCES folding.cc letters.cc name_letters.cc plain_text.cc unicode.cc word_boundaries.cc)
