minlex_module(fuzzy
  USES runtime text
  SOURCES changed_completions.cc edit_matcher.cc findings.cc fuzzy.cc near_words.cc nearest_first.cc)
