#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "minlex/writes.h"

// An entry is one request, as the log holds it. What it does, and whether it is refused, depends
// only on the entries before it. So each replica, and each restart, comes to the same dictionaries.
// A group is the entries that share a sync, each after its length.
namespace minlex::store {

// These sizes keep a group within etcd's default limit of 1.5 MiB for a request.
inline constexpr std::size_t kGroupBytes = 1'400'000;
inline constexpr std::size_t kPieceBytes = 512 << 10;

inline constexpr std::size_t kMaxNameBytes = 255;
inline constexpr std::size_t kMaxRequestIdBytes = 256;

enum class EntryKind : std::uint8_t {
  kWrite = 1,
  kDrop,
  kPiece,  // A part of a file, which one of the next four then puts to use.
  kCreate,
  kReplace,
  kReplaceWrites,  // It discards the dictionary's writes.
  kSeed,           // It creates or replaces a dictionary that follows a served file.
};

struct Entry {
  EntryKind kind = EntryKind::kWrite;
  std::uint64_t key = 0;      // The hash of the request's id, or 0 if it has none.
  std::uint64_t seconds = 0;  // When it was made, since 1970.
  std::uint64_t upload = 0;   // It ties the pieces of one file together.
  std::uint64_t digest = 0;   // Of the fields below. It is set by decode_entry().

  std::string_view name;
  std::optional<std::uint64_t> if_unchanged_since;
  WriteBatch batch;
  // A file's last piece comes with the entry that uses the file.
  std::uint64_t offset = 0;
  std::string_view piece;
  std::uint64_t checksum = 0;
};

// Returns an entry with the time and these fields. Throws if the name or the id is not allowed.
Entry entry_for(EntryKind kind, std::string_view name, const WriteTerms& terms);
// Throws kLimit if the batch is too large.
std::string encode_entry(const Entry& entry);
std::string encode_write(std::string_view name, const WriteBatch& batch, const WriteTerms& terms);
// The entry's views point into `bytes`. Throws kDamaged or kNewerFormat.
Entry decode_entry(std::string_view bytes);

// These two take an encoded entry. The first tells whether it can make a store larger.
bool adds_data(std::string_view entry) noexcept;
// Gives it a random key if it has none, so that it may be logged twice.
void ensure_key(std::string& entry);

// Returns a number that is not 0.
std::uint64_t random_id();

}  // namespace minlex::store
