#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>

#include "minlex/dictionary.h"
#include "minlex/graph.h"

// A changed dictionary is a file together with the writes that no merge has folded into it yet.
// Queries cannot tell it from the file that a merge would make. Only store/ makes one.
namespace minlex {

// The state that writes have left a word in. It replaces all that the file says of the word.
struct WordChange {
  std::string_view word;
  bool is_present = false;
  std::uint64_t weight = 0;
  std::string_view value;
};

// The changed words, for lookups. The views that it returns are valid as long as it is.
class Changes {
 public:
  Changes() = default;
  Changes(const Changes&) = delete;
  Changes& operator=(const Changes&) = delete;
  virtual ~Changes() = default;

  virtual std::optional<WordChange> find(std::string_view word) const noexcept = 0;
  // Overwrites found[i] if words[i] has changed.
  virtual void amend(std::span<const std::string_view> words, bool* found) const noexcept = 0;
  // Returns the traits that take the place of the file's spelling marks for this spelling, if any.
  virtual std::optional<std::uint8_t> marks_of(std::string_view spelling) const noexcept = 0;
};

// The states on the paths of the changed words, for searches. ChangedLayout says how to read them.
struct ChangedStates {
  State root = 0;
  // These four have an entry for each arc.
  const std::uint8_t* labels = nullptr;
  const State* targets = nullptr;
  const std::uint64_t* ranks = nullptr;          // Null unless the file has ids.
  const std::uint64_t* weight_bounds = nullptr;  // Null unless the file has weights.
  const std::uint8_t* tails = nullptr;
};

struct ChangedWords {
  Dictionary file;  // It must be neither linked nor changed.
  std::shared_ptr<const Changes> changes;
  std::uint64_t words = 0;
  std::uint64_t checksum = 0;
  // If this is null, only contains(), contains_many(), weight() and get() may be used.
  std::shared_ptr<const ChangedStates> states;
};

Dictionary changed_dictionary(ChangedWords changed);

// Returns null unless the dictionary is a changed one.
const ChangedWords* changes_of(const Dictionary& dictionary) noexcept;

// Throws kUnsupported if the dictionary is a changed one. `job` ends the sentence "so it cannot
// be".
void refuse_changed(const Dictionary& dictionary, std::string_view job);

}  // namespace minlex
