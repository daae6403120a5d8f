minlex_module(lexicon
  USES runtime text fuzzy grep records scan spelling markup
  SOURCES around.cc file_lexicon.cc lemmas.cc listings.cc lookups.cc query_work.cc records.cc
    scan_stream.cc scanning.cc similar.cc spelling.cc word_page.cc)
