minlex_module(automata
  USES base unicode
  LINKS absl::flat_hash_map absl::flat_hash_set absl::strings $<BUILD_INTERFACE:Boost::headers>
    ICU::uc
  SOURCES
    acyclic/store.cc acyclic/transform.cc acyclic/unite.cc
    analysis/count.cc analysis/decide.cc analysis/measures.cc
    core/automaton.cc core/basics.cc core/graph.cc core/spelling.cc core/words.cc
    determinize/determinize.cc determinize/lazy_dfa.cc determinize/subsets.cc
    minimize/brzozowski.cc minimize/hopcroft.cc minimize/moore.cc minimize/revuz.cc
    minimize/unary.cc minimize/watson.cc
    operations/product.cc operations/rational.cc
    reduce/invariant_relations.cc reduce/reduce.cc
    regex/assertions.cc regex/character_set.cc regex/common_follow_sets.cc regex/parser.cc
    regex/position_automaton.cc regex/scanner.cc regex/syntax.cc regex/terms.cc regex/thompson.cc
    regex/to_regex.cc regex/write_term.cc
    text/att.cc text/att_lines.cc text/display.cc text/grammar.cc)
