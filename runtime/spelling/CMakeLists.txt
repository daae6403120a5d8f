minlex_module(spelling
  USES runtime text fuzzy
  LINKS ICU::uc
  SOURCES
    analysis/affix_readings.cc analysis/analyzer.cc analysis/describe.cc analysis/explain.cc
    analysis/lemmas.cc analysis/table_readings.cc
    check/addresses.cc check/case_rules.cc check/checker.cc check/code_words.cc
    check/compounds.cc check/joins.cc check/stored_entries.cc check/text_checker.cc
    check/tokenizer.cc check/whole_compounds.cc
    morphology/affix.cc morphology/affix_rules.cc morphology/derivation.cc morphology/morphology.cc
    morphology/part_rules.cc morphology/personal_stems.cc morphology/stored_morphology.cc
    conversion.cc language.cc rules.cc speller.cc typography.cc
    suggest/candidates.cc suggest/cost_fitting.cc suggest/edit_costs.cc suggest/error_model.cc suggest/orthography.cc
    suggest/phonetic_machine.cc suggest/phonetic_rules.cc
    suggest/prior.cc suggest/suggest.cc suggest/typed_word.cc)
