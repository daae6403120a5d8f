minlex_module(runtime
  USES base
  SOURCES
    batch/avx2.cc batch/avx512.cc batch/batch.cc
    format/checksum.cc format/container.cc format/faults.cc format/file_parts.cc
    format/record_index.cc format/record_text.cc
    format/storage.cc format/values.cc format/weights.cc
    layouts/all_layouts.cc layouts/chained_layout.cc layouts/changed_layout.cc
    layouts/compact_layout.cc layouts/fast_layout.cc layouts/image.cc layouts/linked_layout.cc
    query/cursor.cc query/dictionary.cc query/dot.cc query/graph.cc query/short_words.cc)
set_source_files_properties(batch/avx2.cc batch/avx512.cc format/checksum.cc
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(minlex-module-runtime SYSTEM PRIVATE ${MINLEX_XXHASH_INCLUDE_DIR})
