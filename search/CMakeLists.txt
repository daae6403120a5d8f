minlex_library(search
  DESCRIPTION "Searching minlex dictionaries with patterns"
  REQUIRES minlex-automata
  SOURCES dictionary_automaton.cc grep.cc)
target_link_libraries(minlex-search PUBLIC minlex::automata)
