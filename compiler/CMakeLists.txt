minlex_module(compiler
  USES automata runtime text fuzzy grep spelling input
  LINKS absl::flat_hash_map absl::flat_hash_set absl::strings $<BUILD_INTERFACE:Boost::headers>
    $<BUILD_INTERFACE:fmt::fmt-header-only> ICU::uc Threads::Threads
    $<BUILD_INTERFACE:${MINLEX_MINIZIP_LIBRARY}> $<INSTALL_INTERFACE:minizip>
  SOURCES
    analyses/analysis_rows.cc analyses/hidden_readings.cc analyses/table_analyses.cc
    construction/build_words.cc construction/change_words.cc construction/differences.cc
    construction/input_files.cc construction/languages.cc construction/merge_changes.cc
    construction/parallel_build.cc construction/stream_combine.cc
    dawg/dawg.cc dawg/from_automaton.cc dawg/ordered_construction.cc dawg/read_states.cc
    dawg/sorted_builder.cc dawg/unsorted_builder.cc
    hunspell/affix_file.cc hunspell/changes.cc hunspell/compound_automaton.cc
    hunspell/flag_syntax.cc hunspell/form_builder.cc hunspell/form_operations.cc hunspell/import.cc
    hunspell/inputs.cc hunspell/linking.cc hunspell/links.cc hunspell/listed_words.cc
    hunspell/memory_use.cc hunspell/normal_form.cc hunspell/package.cc
    hunspell/paradigms.cc hunspell/rule_lines.cc hunspell/selection.cc hunspell/simple_forms.cc
    hunspell/source_file.cc hunspell/stems.cc hunspell/stored_description.cc
    jobs/changed_file.cc jobs/combine.cc jobs/compile.cc jobs/convert.cc jobs/count.cc jobs/diff.cc
    jobs/indexes.cc jobs/table_rows.cc jobs/update.cc jobs/writing.cc
    layout/compact/arc_stream.cc layout/compact/code_book.cc layout/compact/compact_writer.cc
    layout/compact/indexes.cc layout/compact/phrase_book.cc layout/compact/phrases.cc
    layout/compact/shortcuts.cc layout/compact/target_lists.cc
    layout/fast_writer.cc layout/file_image.cc layout/tail_states.cc layout/tails.cc
    layout/write_layout.cc
    output/output_file.cc output/temporary_file.cc
    records/build_records.cc records/record_reader.cc records/record_table.cc records/row_phrases.cc
    records/table_head.cc
    sort/block_grouper.cc sort/record_sorter.cc sort/sample_sort.cc sort/spilled_runs.cc
    sort/splitters.cc sort/word_block.cc
    support/limits.cc support/workspace.cc
    tables/about.cc tables/carry_over.cc tables/copied_sections.cc
    tables/extras.cc tables/marks.cc tables/word_rows.cc tables/word_tables.cc
    tables/word_values.cc tables/word_weights.cc
    tables/reader/columns.cc tables/reader/dialect.cc tables/reader/header.cc
    tables/reader/json_row.cc tables/reader/number.cc tables/reader/row_names.cc
    tables/reader/rows.cc tables/reader/table_reader.cc tables/reader/text_window.cc
    tables/reader/titles.cc)
