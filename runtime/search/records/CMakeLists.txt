minlex_module(records
  USES runtime text
  SOURCES any_order.cc hit.cc ranking.cc row_filter.cc search.cc term.cc word_placer.cc word_sieve.cc)
