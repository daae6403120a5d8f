find_package(absl REQUIRED CONFIG)
find_package(Boost 1.81 REQUIRED CONFIG GLOBAL)
find_package(fmt REQUIRED CONFIG GLOBAL)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

minlex_library(compiler
  DESCRIPTION "Builds minlex dictionaries"
  PUBLIC automata runtime
  PRIVATE search spelling text
  LINKS absl::flat_hash_map absl::flat_hash_set absl::strings $<BUILD_INTERFACE:Boost::headers>
    $<BUILD_INTERFACE:fmt::fmt-header-only> ICU::uc Threads::Threads ZLIB::ZLIB
  PACKAGES absl_flat_hash_map absl_flat_hash_set absl_strings zlib
  LIBS -pthread
  SOURCES
    dawg/from_automaton.cc dawg/ordered_construction.cc dawg/read_states.cc
    dawg/sorted_builder.cc dawg/unsorted_builder.cc
    hunspell/affix.cc hunspell/affix_file.cc hunspell/compound_automaton.cc
    hunspell/compound_parts.cc hunspell/derivation.cc hunspell/expander.cc hunspell/flags.cc
    hunspell/import.cc hunspell/simple_forms.cc hunspell/source_file.cc hunspell/stems.cc
    input/table/columns.cc input/table/dialect.cc input/table/header.cc input/table/json_row.cc
    input/table/number.cc input/table/row_names.cc input/table/rows.cc input/table/table_reader.cc
    input/table/text_window.cc input/table/titles.cc
    input/aspell_list.cc input/block_reader.cc input/byte_source.cc input/decode.cc input/gunzip.cc
    input/input_files.cc input/line_cleaner.cc input/lines.cc input/look_alikes.cc
    input/open_text.cc input/personal_dictionaries.cc input/text_file.cc input/word_list.cc
    layout/compact/arc_stream.cc layout/compact/code_book.cc layout/compact/compact_writer.cc
    layout/compact/indexes.cc layout/compact/phrase_book.cc layout/compact/phrases.cc
    layout/compact/shortcuts.cc layout/compact/target_lists.cc
    layout/fast_writer.cc layout/file_image.cc layout/tails.cc layout/write_layout.cc
    output/output_file.cc output/temporary_file.cc
    sort/block_grouper.cc sort/record_sorter.cc sort/sample_sort.cc sort/spilled_runs.cc
    sort/splitters.cc sort/word_block.cc
    construction/build_words.cc construction/change_words.cc construction/languages.cc
    construction/parallel_build.cc construction/stream_combine.cc
    support/control_groups.cc support/json_library.cc support/limits.cc
    support/threads.cc support/workspace.cc
    tables/carry_over.cc tables/extras.cc tables/marks.cc tables/word_rows.cc tables/word_tables.cc
    tables/word_values.cc tables/word_weights.cc
    combine.cc compile.cc convert.cc dawg.cc update.cc writing.cc)
minlex_join_sources(minlex-compiler)
set_source_files_properties(support/json_library.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
