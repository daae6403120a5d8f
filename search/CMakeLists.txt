minlex_library(search
  DESCRIPTION "Searching minlex dictionaries with patterns"
  REQUIRES minlex-automata minlex-text
  SOURCES dictionary_automaton.cc grep.cc)
target_link_libraries(minlex-search PUBLIC minlex::automata PRIVATE minlex::text)
