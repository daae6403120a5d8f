minlex_module(unicode
  USES base
  LINKS ICU::uc
  SOURCES letters.cc plain_text.cc unicode.cc)
