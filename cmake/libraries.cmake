# The libraries that users link, and the modules in each. A released library keeps its name, its
# functions and the libraries that it brings along, wherever its code moves. That is why fuzzy search
# is in `spelling`, and why `automata` brings `runtime`, of which it uses only the module `base`.

minlex_library(runtime
  DESCRIPTION "Queries on minlex dictionaries"
  MODULES base runtime)
if(NOT TARGET minlex-module-spelling)
  return()
endif()

minlex_library(text
  DESCRIPTION "Unicode normalization for minlex queries, and scanning texts for a dictionary's words"
  MODULES unicode text scan
  PUBLIC runtime
  PACKAGES icu-uc)
minlex_library(spelling
  DESCRIPTION "Spell checking, fuzzy search, completion and the search of records for minlex dictionaries"
  MODULES fuzzy records spelling
  PUBLIC text runtime
  LIBS -lm)
if(NOT TARGET minlex-module-compiler)
  return()
endif()

minlex_library(automata
  DESCRIPTION "Finite automata and regular expressions"
  MODULES automata
  PUBLIC runtime
  PRIVATE text
  PACKAGES absl_flat_hash_map absl_flat_hash_set absl_strings icu-uc)
minlex_library(search
  DESCRIPTION "Searching minlex dictionaries with patterns"
  MODULES grep
  PUBLIC automata runtime)
minlex_library(lexicon
  DESCRIPTION "Every query on a minlex dictionary, behind one interface"
  MODULES markup lexicon
  PUBLIC search automata spelling text runtime
  PACKAGES libxml-2.0 md4c)
minlex_library(compiler
  DESCRIPTION "Builds minlex dictionaries"
  MODULES system json input compiler
  PUBLIC automata runtime
  PRIVATE search spelling text
  PACKAGES absl_flat_hash_map absl_flat_hash_set absl_strings minizip zlib
  LIBS "-pthread ${Iconv_LIBRARIES}")
minlex_library(store
  DESCRIPTION "Live minlex dictionaries, whose words can be added and removed durably"
  MODULES store
  PUBLIC lexicon search automata spelling text runtime
  PRIVATE compiler
  PACKAGES absl_flat_hash_map
  LIBS -pthread)
minlex_library(c C
  DESCRIPTION "The C interface to minlex dictionaries"
  MODULES c
  PRIVATE lexicon search automata spelling text runtime)
if(NOT TARGET minlex-module-client)
  return()
endif()

minlex_library(client
  DESCRIPTION "A client of the minlex lookup service"
  MODULES wire client
  PUBLIC runtime
  PACKAGES libnghttp2 openssl protobuf
  LIBS -pthread)
