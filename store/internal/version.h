#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>

#include "minlex/file_lexicon.h"
#include "store/words/change_graph.h"
#include "store/words/change_table.h"

namespace minlex::store {

// A dictionary at one revision, as a snapshot stores it.
struct DictionaryState {
  FileLexicon file;
  ChangeView words;  // The changes that wait for a merge.
  ChangeView marks;  // The same for the spelling marks. A change's weight is the new traits.
  std::uint64_t word_count = 0;
  std::uint64_t revision = 0;
};

// What all the versions of one dictionary share.
struct Lineage {
  std::mutex indexing;  // It is held while a graph is built.
  std::atomic<bool> was_searched = false;

  // For metrics.
  std::atomic<std::uint64_t> writes = 0;
  std::atomic<std::uint64_t> added = 0;
  std::atomic<std::uint64_t> removed = 0;
  std::atomic<std::uint64_t> merges = 0;
  std::atomic<std::uint64_t> merge_nanoseconds = 0;
};

// A dictionary at one revision, as readers hold it. Any thread may use it.
//
// Lookups need only the table of changes. Searches also need a ChangeGraph, which costs several
// times as much to keep up. So the graph is built when it is first needed, from that of an earlier
// version.
class Version {
 public:
  Version(DictionaryState state, std::shared_ptr<Lineage> lineage,
          std::shared_ptr<const ChangeGraph> earlier_graph);

  const DictionaryState& state() const noexcept { return state_; }
  const DictionaryInfo& info() const noexcept { return lookups_.dictionary().info(); }
  const Lineage& lineage() const noexcept { return *lineage_; }
  bool has_changes() const noexcept { return state_.words.words() + state_.marks.words() != 0; }

  // This lexicon may be asked only for contains() and get(), and their forms for a single word.
  const FileLexicon& for_lookups() const noexcept { return lookups_; }
  // This one answers everything. It calls work.check() before it builds or waits for long.
  const FileLexicon& for_searches(const Budget& work) const;

  // Like for_searches(), but does not count as a reader's search.
  const FileLexicon& indexed(const Budget& work = Budget()) const;
  // Returns this version's graph if it is built, and otherwise the one that it would start from.
  std::shared_ptr<const ChangeGraph> latest_graph() const;

 private:
  FileLexicon lexicon_with(std::shared_ptr<const ChangedStates> states) const;

  DictionaryState state_;
  std::shared_ptr<Lineage> lineage_;
  std::shared_ptr<const ChangeGraph> earlier_graph_;
  FileLexicon lookups_;
  // These two are set once, before `is_indexed_`.
  mutable std::shared_ptr<const ChangeGraph> graph_;
  mutable FileLexicon searches_;
  mutable std::atomic<bool> is_indexed_;
};

}  // namespace minlex::store
