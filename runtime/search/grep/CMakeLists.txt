minlex_library(search
  DESCRIPTION "Searching minlex dictionaries with patterns"
  PUBLIC automata runtime
  SOURCES dictionary_automaton.cc grep.cc)
