#pragma once

#include <map>
#include <string>
#include <vector>

#include "minlex/store.h"
#include "store/internal/engine.h"
#include "tests/support/memory_disk.h"
#include "tests/support/oracle.h"

namespace minlex::test {

// Under these options nothing is merged unless a test asks for it.
inline StoreOptions no_merges() { return {.merge_after = std::chrono::hours(1)}; }

inline std::vector<std::string_view> views_of(const Words& words) {
  return {words.begin(), words.end()};
}

inline Words words_in(const Lexicon& lexicon) { return collect(lexicon.prefix({})); }

// Commits one entry on the calling thread, and throws its refusal.
inline WriteResult commit_one(store::Ledger& ledger, const std::string& entry) {
  std::string group;
  store::put_text(group, entry);
  return ledger.commit(group).at(0).get();
}

inline std::string entry_with_file(store::EntryKind kind, std::string_view name,
                                   const Dictionary& file, const WriteTerms& terms = {}) {
  store::Entry entry = store::entry_for(kind, name, terms);
  entry.piece = store::as_text(file.bytes());
  entry.checksum = file.info().checksum;
  return store::encode_entry(entry);
}

// Each dictionary's words, each with its weight.
using Contents = std::map<std::string, std::map<std::string, std::uint64_t>>;

inline Contents contents_of(const store::Ledger& ledger) {
  Contents contents;
  for (const auto& [name, version] : ledger.versions().all()) {
    auto& weights = contents[name];
    for (const std::string& word : words_in(version->indexed()))
      weights[word] = version->for_lookups().weight_of(word).value_or(UINT64_MAX);
  }
  return contents;
}

inline void expect_fault(const std::function<void()>& action, StoreFault fault,
                         std::string_view text) {
  try {
    action();
    ADD_FAILURE() << "nothing was refused, although " << text;
  } catch (const StoreError& error) {
    EXPECT_EQ(error.fault(), fault) << error.what();
    EXPECT_THAT(error.what(), ::testing::HasSubstr(std::string(text)));
  }
}

}  // namespace minlex::test
