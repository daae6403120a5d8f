#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "minlex/file_lexicon.h"
#include "minlex/writes.h"

// Live dictionaries: named dictionaries in one folder, whose words can change. docs/live.md
// describes them.
namespace minlex {

namespace store {
class Engine;
class Version;
}  // namespace store

enum class StoreFault : std::uint8_t {
  kNotFound,       // No dictionary has the name.
  kAlreadyExists,  // A dictionary has the name.
  kConflict,       // The dictionary has had writes that the request did not allow for.
  kBusy,           // Nothing was written, and the same request may succeed later.
  // The log failed. The request may still take effect, so repeat it only with its request id.
  kUnavailable,
};

// A refusal for which an ErrorCode is too coarse. A bad word or a limit is a plain Error.
class MINLEX_EXPORT StoreError : public Error {
 public:
  StoreError(StoreFault fault, const std::string& message);

  StoreFault fault() const noexcept { return fault_; }

 private:
  StoreFault fault_;
};

struct StoreOptions {
  // The memory for changes that wait for a merge. Writers are slowed from half of it on, and wait
  // once it is full.
  std::uint64_t max_waiting_bytes = 64 << 20;
  // A dictionary is merged when it has had no write for this long, if not sooner.
  std::chrono::milliseconds merge_after = std::chrono::seconds(5);
  // Receives what no caller can be told, such as a failed merge. Any thread may call it.
  std::function<void(const std::string& message)> on_warning;
};

// A dictionary as it was at one revision. It never changes, a copy is cheap, and it stays usable
// after its store is closed.
class MINLEX_EXPORT LiveVersion {
 public:
  explicit LiveVersion(std::shared_ptr<const store::Version> version);

  // Returns the revision of the dictionary's last write.
  std::uint64_t revision() const noexcept;
  // Returns how many words have changes that no merge has folded into a file yet.
  std::uint64_t waiting_changes() const noexcept;
  // While changes wait, `states`, `transitions` and `bytes` are those of the last file.
  const DictionaryInfo& info() const noexcept;

  // Normalizes the word, as a Lexicon does.
  bool contains(std::string_view word) const;
  // Answers every query. The first call may have to index the waiting changes.
  const Lexicon& lexicon() const;
  // Returns the file that compile() would write for the words. While changes wait, each call makes
  // it anew. Store::snapshot() lets the store keep the result.
  Dictionary file() const;

 private:
  std::shared_ptr<const store::Version> version_;
};

// Any number of threads may share a store. A call that changes it returns once the change is on
// disk and can be read, and calls that overlap share one sync. Readers never wait for that. A child
// process that has inherited a store by fork() cannot use it.
class MINLEX_EXPORT Store {
 public:
  // Opens the folder, or creates it. Throws kIo if another store has it open, and kDamaged if it
  // has lost or changed any of what was written.
  explicit Store(const std::filesystem::path& folder, const StoreOptions& options = {});
  Store(Store&& other) noexcept;
  Store& operator=(Store&& other) noexcept;
  ~Store();

  // Returns the dictionaries' names, sorted.
  std::vector<std::string> names() const;
  std::uint64_t revision() const;
  LiveVersion read(std::string_view name) const;

  WriteResult write(std::string_view name, const WriteBatch& batch, const WriteTerms& terms = {});

  // These create an empty dictionary, and one that starts as a copy of `file`.
  WriteResult create(std::string_view name, const DictionaryTraits& traits = {},
                     const WriteTerms& terms = {});
  WriteResult create(std::string_view name, const Dictionary& file, const WriteTerms& terms = {});
  // Makes the dictionary a copy of `file`. With `terms.if_unchanged_since`, the writes up to that
  // revision are discarded whatever `earlier` says.
  WriteResult replace(std::string_view name, const Dictionary& file,
                      EarlierWrites earlier = EarlierWrites::kRefuse, const WriteTerms& terms = {});
  WriteResult drop(std::string_view name, const WriteTerms& terms = {});

  // Merges the dictionary's waiting changes now.
  DictionarySnapshot snapshot(std::string_view name);

 private:
  struct Owned;
  store::Engine& engine() const;

  std::unique_ptr<Owned> owned_;
};

}  // namespace minlex
