minlex_module(scan
  USES runtime text
  SOURCES folded_trie.cc prepared_text.cc scanner.cc start_filter.cc suffixes.cc)
