minlex_module(c
  USES lexicon
  SOURCES dictionary.cc records.cc results.cc search_options.cc searches.cc speller.cc status.cc)
