minlex_module(store
  USES runtime text spelling lexicon input compiler
  LINKS absl::flat_hash_map $<BUILD_INTERFACE:Boost::headers>
    $<BUILD_INTERFACE:fmt::fmt-header-only> Threads::Threads
  SOURCES
    log/disk.cc log/entry.cc log/folder.cc log/segment.cc
    state/ledger.cc state/requests.cc state/state.cc state/state_image.cc state/uploads.cc
    state/versions.cc
    words/change_graph.cc words/change_table.cc words/live_dictionary.cc words/sort_words.cc
    words/staging.cc words/version.cc
    commit_queue.cc engine.cc store.cc upkeep.cc verdict.cc)
