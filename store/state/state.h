#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "store/internal/entry.h"
#include "store/internal/image.h"
#include "store/internal/verdict.h"
#include "store/internal/versions.h"
#include "store/state/requests.h"
#include "store/state/uploads.h"
#include "store/words/live_dictionary.h"

namespace minlex::store {

enum class SeedUse : std::uint8_t {
  kNone,
  kNote,  // The dictionary stays, but the store must learn that its name has a seed.
  kLoad,
};

// The state machine that the log drives: all that a store holds, in memory. It does no input or
// output, and only one thread at a time may use it.
class StoreState {
 public:
  StoreState() = default;
  // Reads the `state` of an image.
  StoreState(std::string_view encoded, const FileSource& source);

  const Standing& standing() const noexcept { return standing_; }
  Standing exchange_standing(const Standing& standing) {
    return std::exchange(standing_, standing);
  }

  // Returns a verdict for each entry. If it throws, the state must not be used again.
  std::vector<Verdict> apply(std::uint64_t position, std::string_view group);
  // Returns the dictionaries that have changed since the last call, for Versions::publish().
  Versions::ByName take_changed();
  void note_change(std::string_view name);
  StoreImage capture();

  // Returns what a kSeed entry for this file would do, or throws its refusal.
  SeedUse use_of_seed(std::string_view name, std::uint64_t checksum) const;

  // Returns the names of the dictionaries with waiting changes, and the size of those.
  const std::set<std::string, std::less<>>& waiting() const noexcept { return waiting_; }
  std::uint64_t waiting_bytes() const noexcept { return waiting_bytes_; }
  const LiveDictionary& dictionary(std::string_view name) const { return find(name).live; }
  // As LiveDictionary::rebase().
  bool rebase(std::string_view name, const Version& source, const Dictionary& merged,
              LiveDictionary::Clock::duration merge_time);
  // Rises whenever a dictionary gets another file or is dropped.
  std::uint64_t file_changes() const noexcept { return file_changes_; }

 private:
  struct Held {
    LiveDictionary live;
    std::uint64_t origin = 0;  // The checksum of the file that it was created or replaced with.
    bool is_seeded = false;    // That file was a served one.
    bool has_writes = false;   // Since then.
  };
  // A request that has passed its checks. Running it cannot be refused.
  using Action = std::function<WriteResult(std::uint64_t revision)>;

  const Held& find(std::string_view name) const;
  Verdict apply_entry(Entry entry, std::size_t& room);
  // These throw the refusal. They return no action if the entry needs none.
  Action prepare(Entry& entry, std::size_t& room);
  Action prepare_write(Entry& entry, std::size_t& room);
  Action prepare_file(const Entry& entry);
  void check_terms(const Entry& entry) const;
  // Runs `change`, which may alter, add or drop this dictionary, and keeps the accounts.
  void changing(std::string_view name, const std::function<void()>& change);

  Standing standing_;
  std::map<std::string, Held, std::less<>> dictionaries_;
  // The names that have had a seed, each with the checksum of the last one that was loaded, or else
  // with its dictionary's origin. A name stays after a drop, so that its seed does not undo that.
  std::map<std::string, std::uint64_t, std::less<>> seeds_;
  RecentRequests requests_;
  Uploads uploads_;

  std::set<std::string, std::less<>> changed_;
  std::set<std::string, std::less<>> waiting_;
  std::uint64_t waiting_bytes_ = 0;
  std::uint64_t file_changes_ = 0;
};

}  // namespace minlex::store
