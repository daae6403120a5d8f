minlex_module(fuzzy
  USES runtime text
  SOURCES edit_matcher.cc fuzzy.cc)
