minlex_module(spelling
  USES runtime text
  LINKS ICU::uc
  SOURCES
    check/addresses.cc check/case_rules.cc check/checker.cc check/compounds.cc check/joins.cc
    check/text_checker.cc
    morphology/affix.cc morphology/derivation.cc morphology/part_rules.cc
    conversion.cc language.cc rules.cc speller.cc
    suggest/candidates.cc suggest/edit_costs.cc suggest/error_model.cc suggest/suggest.cc
    suggest/typed_word.cc)
