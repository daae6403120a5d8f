#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "minlex/dictionary.h"

// The requests that change a live dictionary. <minlex/store.h> applies them in this process, and
// <minlex/remote_store.h> sends them to a server. Their views need last only for the call.
namespace minlex {

// The limits of one batch. Its bytes are those of its words and values.
inline constexpr std::size_t kMaxBatchWords = 10'000;
inline constexpr std::size_t kMaxBatchBytes = 1'000'000;

// Adds a word if it is missing, and changes what is stored for it. A new word starts with the
// weight 0 and the empty value.
struct WordEntry {
  std::string_view word;
  std::optional<std::uint64_t> weight;
  std::int64_t add_weight = 0;  // It is added after `weight` is set, and may be negative.
  std::optional<std::string_view> value;
};

// A batch is applied whole or not at all, in the order of these fields.
struct WriteBatch {
  std::vector<std::string_view> add;  // A word that is already there keeps its weight and value.
  std::vector<WordEntry> entries;
  std::vector<std::string_view> remove;
};

struct WriteTerms {
  // Makes a retry safe: a request whose id was applied before gets the same result again, and
  // changes nothing. docs/live.md says for how long an id is remembered.
  std::string_view request_id;
  // Refuses the request if the dictionary has been written after this revision.
  std::optional<std::uint64_t> if_unchanged_since;
};

struct WriteResult {
  // Each request that is applied raises the store's revision by 1, whatever its dictionary.
  std::uint64_t revision = 0;
  std::uint64_t added = 0;    // The words that were not there before.
  std::uint64_t removed = 0;  // The words that were there.
  bool is_repeat = false;     // The request's id had been applied before.
};

// What a new, empty dictionary stores. The fields mean the same as in CompileOptions.
struct DictionaryTraits {
  bool ids = false;
  bool weights = false;
  bool values = false;
  bool raw = false;
};

struct DictionarySnapshot {
  Dictionary file;             // It has the bytes that compile() would write for its words.
  std::uint64_t revision = 0;  // That of the last write that it holds.
};

// Whether a new file may take the place of a dictionary that has had writes since its last one.
enum class EarlierWrites : std::uint8_t { kRefuse, kDiscard };

}  // namespace minlex
