minlex_module(text
  USES runtime unicode
  SOURCES text.cc)
