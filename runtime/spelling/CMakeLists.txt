minlex_library(spelling
  DESCRIPTION "Spell checking, suggestions, fuzzy search and completion for minlex dictionaries"
  PUBLIC text runtime
  LINKS ICU::uc
  LIBS -lm
  SOURCES
    check/addresses.cc check/case_rules.cc check/checker.cc check/compounds.cc check/joins.cc
    check/text_checker.cc
    conversion.cc language.cc letters.cc rules.cc speller.cc
    fuzzy/edit_matcher.cc fuzzy/fuzzy.cc
    suggest/candidates.cc suggest/edit_costs.cc suggest/error_model.cc suggest/suggest.cc
    suggest/typed_word.cc)
minlex_join_sources(minlex-spelling)
