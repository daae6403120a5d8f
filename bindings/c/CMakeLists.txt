minlex_library(c C
  DESCRIPTION "The C interface to minlex dictionaries"
  PRIVATE search automata spelling text runtime
  SOURCES dictionary.cc results.cc searches.cc speller.cc status.cc)
minlex_join_sources(minlex-c)
