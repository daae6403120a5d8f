#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <string_view>

#include "minlex/writes.h"
#include "store/internal/version.h"
#include "store/words/staging.h"

namespace minlex::store {

// One dictionary as its writer holds it: a file, and the changes since. Only one thread at a time
// may use it.
class LiveDictionary {
 public:
  using Clock = std::chrono::steady_clock;

  LiveDictionary(const Dictionary& file, std::uint64_t revision);
  // As a snapshot had it.
  LiveDictionary(const Dictionary& file, std::uint64_t revision, std::uint64_t word_count,
                 ChangeTable words, ChangeTable marks);

  const Dictionary& file() const noexcept { return file_.dictionary(); }
  std::uint64_t revision() const noexcept { return revision_; }
  std::uint64_t waiting_bytes() const noexcept {
    return words_.view().bytes() + marks_.view().bytes();
  }
  Clock::time_point last_write() const noexcept { return last_write_; }
  Clock::duration last_merge_time() const noexcept { return last_merge_time_; }

  StagedBatch stage(std::string_view name, WriteBatch batch) const {
    return {name, file(), words_.view(), std::move(batch)};
  }
  // If this throws, as it may for lack of memory, the dictionary must not be used again.
  WriteResult apply(const StagedBatch& batch, std::uint64_t revision);

  // Returns the dictionary as it is now.
  const std::shared_ptr<const Version>& version();
  // The same, and indexed if the dictionary has lately been searched, so that no reader need do it.
  const std::shared_ptr<const Version>& version_to_publish();

  // Takes `merged` for its file, in place of the file and the changes of `source`. Returns false,
  // and does nothing, unless that is a version of this dictionary. Merges must not overlap.
  bool rebase(const Version& source, const Dictionary& merged, Clock::duration merge_time);

 private:
  // Puts the words in or out, and returns how many of them that changes.
  std::uint64_t set_presence(std::span<const std::string_view> words, bool is_present);
  void change_marks(const StagedBatch& batch, const Version& before);

  FileLexicon file_;
  ChangeTable words_;
  ChangeTable marks_;
  std::uint64_t word_count_;
  std::uint64_t revision_;
  Clock::time_point last_write_ = Clock::now();
  Clock::duration last_merge_time_{};

  std::shared_ptr<Lineage> lineage_ = std::make_shared<Lineage>();
  Clock::time_point indexes_until_;
  std::shared_ptr<const Version> version_;  // The last one made. It is null after a rebase.
  bool is_version_outdated_ = true;
};

// Returns the file that has the state's words, with no changes left. `check` is called now and
// then, and may throw to end the work.
Dictionary merged_file(const DictionaryState& state, const std::function<void()>& check = {});

}  // namespace minlex::store
