find_package(absl REQUIRED CONFIG)
find_package(fmt REQUIRED CONFIG GLOBAL)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

minlex_library(compiler
  DESCRIPTION "Builds minlex dictionaries"
  REQUIRES minlex-search minlex-text absl_flat_hash_map absl_flat_hash_set zlib
  LIBS -pthread
  SOURCES
    dawg/from_automaton.cc dawg/limits.cc dawg/ordered_construction.cc dawg/read_states.cc
    dawg/sorted_builder.cc dawg/unsorted_builder.cc
    input/block_reader.cc input/byte_source.cc input/decode.cc input/gunzip.cc
    input/input_files.cc input/line_cleaner.cc input/lines.cc input/look_alikes.cc
    input/open_text.cc input/personal_dictionaries.cc input/text_file.cc input/word_list.cc
    layout/fast_writer.cc layout/file_image.cc
    output/output_file.cc
    sort/block_grouper.cc sort/record_sorter.cc sort/sample_sort.cc sort/splitters.cc
    sort/word_block.cc
    combine.cc compile.cc dawg.cc languages.cc parallel_build.cc threads.cc update.cc writing.cc)
target_link_libraries(minlex-compiler
  PUBLIC minlex::automata
  PRIVATE minlex::search minlex::text absl::flat_hash_map absl::flat_hash_set
    $<BUILD_INTERFACE:fmt::fmt-header-only> ICU::uc Threads::Threads ZLIB::ZLIB)
