minlex_module(c
  USES lexicon
  SOURCES dictionary.cc results.cc search_options.cc searches.cc speller.cc status.cc)
