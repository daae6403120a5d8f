find_package(absl REQUIRED CONFIG)
find_package(Boost 1.81 REQUIRED CONFIG GLOBAL)

# Of the other libraries it uses only minlex::Error, minlex::Budget and normalization.
minlex_library(automata
  DESCRIPTION "Finite automata and regular expressions"
  PUBLIC runtime
  PRIVATE text
  LINKS absl::flat_hash_map absl::flat_hash_set absl::strings $<BUILD_INTERFACE:Boost::headers> ICU::uc
  PACKAGES absl_flat_hash_map absl_flat_hash_set absl_strings icu-uc
  SOURCES
    automaton.cc basics.cc count.cc decide.cc determinize.cc graph.cc invariant_relations.cc
    lazy_dfa.cc measures.cc product.cc rational.cc reduce.cc spelling.cc subsets.cc words.cc
    minimize/brzozowski.cc minimize/hopcroft.cc minimize/moore.cc minimize/revuz.cc
    minimize/unary.cc minimize/watson.cc
    regex/assertions.cc regex/character_set.cc regex/common_follow_sets.cc regex/parser.cc
    regex/position_automaton.cc regex/scanner.cc regex/syntax.cc regex/terms.cc
    regex/thompson.cc regex/to_regex.cc regex/write_term.cc
    text/att.cc text/att_lines.cc text/display.cc text/grammar.cc)
minlex_join_sources(minlex-automata)
