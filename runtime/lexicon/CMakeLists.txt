minlex_module(lexicon
  USES runtime text fuzzy grep spelling
  SOURCES file_lexicon.cc listings.cc lookups.cc query_work.cc similar.cc spelling.cc word_page.cc)
