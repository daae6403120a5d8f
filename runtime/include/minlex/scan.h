#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string_view>

// The requests and results for finding a dictionary's words in a text. <minlex/scanner.h> answers
// them from a file, and <minlex/lexicon.h> from a file or a server.
namespace minlex {

// The most bytes of text that one occurrence may span. Only an infinite dictionary, or a long run
// of ignored accents, can exceed it, and the scan then throws kLimit.
inline constexpr std::size_t kMaxOccurrenceBytes = std::size_t{256} << 10U;
// How far a scan looks to either side of a position to tell whether a word starts or ends there.
inline constexpr std::size_t kScanContextBytes = 1024;

struct ScanOptions {
  // Finds every occurrence. Otherwise the scan takes the longest one at the leftmost place, and
  // goes on after its end. If several stored words match there, it takes the one that is spelt as
  // in the text, or else the first in byte order.
  bool overlapping = false;
  // An occurrence must start and end at word boundaries, by the default rules of Unicode's UAX #29.
  bool whole_words = false;
  bool ignore_case = false;
  bool ignore_accents = false;
};

struct Occurrence {
  // These count the bytes of the text as it was given, whatever normalizing and folding do to it.
  std::uint64_t start = 0;
  std::uint64_t end = 0;
  std::string_view word;  // As it is stored.

  bool operator==(const Occurrence&) const = default;
};

// Some occurrences, ordered by start, then by end, and then by word. Those with one start are never
// split between batches. All the views are valid only during the call that receives the batch.
struct OccurrenceBatch {
  std::span<const Occurrence> occurrences;
  // Each of these has an entry for each occurrence if it was asked for, and is empty if not.
  std::span<const std::uint64_t> ids;
  std::span<const std::string_view> values;
};

struct ScanRequest {
  // Any bytes. For a dictionary of text, they are normalized on the way. The empty word never
  // occurs.
  std::string_view text;
  ScanOptions options;
  // Returns false to stop the scan. If it is not set, the occurrences are only counted.
  std::function<bool(const OccurrenceBatch&)> on_batch;
  bool wants_ids = false;
  bool wants_values = false;
  // To scan a text in pieces, set `has_more_text` for each but the last. The next piece must begin
  // kScanContextBytes before the result's `scanned_to`, or at the beginning of the text, and must
  // have that position as its `from_offset`. ScanStream does this.
  std::uint64_t from_offset = 0;
  bool has_more_text = false;
};

struct ScanResult {
  std::uint64_t count = 0;
  // Every occurrence that starts before this offset has been given, and no other.
  std::uint64_t scanned_to = 0;
  bool is_stopped = false;  // Whether `on_batch`, or the end of a page, stopped the scan.
};

// Which of the words that a text ends with to find.
struct SuffixOptions {
  // If it is not empty, a word must be the whole text or follow one of these characters. With ".",
  // evil.com is a suffix of a.evil.com but not of notevil.com.
  std::string_view at;
  bool longest = false;  // Gives only one word, which is chosen as in a scan that does not overlap.
  bool ignore_case = false;
  bool ignore_accents = false;
};

}  // namespace minlex
