minlex_module(fuzzy
  USES runtime text
  SOURCES edit_matcher.cc findings.cc fuzzy.cc near_words.cc)
