minlex_module(grep
  USES runtime automata
  SOURCES dictionary_automaton.cc grep.cc)
