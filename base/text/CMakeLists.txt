minlex_module(unicode
  USES base
  LINKS ICU::uc
  SOURCES folding.cc letters.cc name_letters.cc plain_text.cc scripts.cc unicode.cc
    word_boundaries.cc)
