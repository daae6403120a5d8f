#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "minlex/budget.h"
#include "minlex/cursor.h"
#include "minlex/detail/hit_streak.h"
#include "minlex/detail/unit_array.h"
#include "minlex/error.h"
#include "minlex/limits.h"
#include "minlex/word_range.h"

namespace minlex {

struct OpenOptions {
  // Checks the file's checksum, which reads the whole file. Without the check, opening takes
  // constant time, and a damaged file may give wrong answers but is still safe to query.
  bool verify_checksum = true;
  // Reads the file into memory instead of mapping it, so that later changes to the file cannot
  // affect the dictionary.
  bool copy_to_memory = false;
};

// The counts and features of a dictionary.
struct DictionaryInfo {
  std::uint64_t words = 0;  // The number of words, or kUncountable.
  // These count the minimal automaton over bytes, which has no dead state. A compact file may have
  // its table of analyses in the same automaton.
  std::uint64_t states = 0;
  std::uint64_t transitions = 0;
  std::uint64_t bytes = 0;  // The size of the file.
  // "fast" or "compact"; or "linked" for a Hunspell dictionary that is stored as linked stems and
  // endings. Its words are not counted, and the counts above are those of the linked automata.
  std::string_view layout;
  std::uint32_t format_version = 0;
  // Whether Dictionary::id() and Dictionary::word() are available.
  bool has_ids = false;
  // Whether the words are UTF-8 in NFC. If so, queries should be in NFC too: see <minlex/text.h>.
  bool is_nfc_text = false;
  // False if the automaton has a cycle, and so accepts infinitely many words.
  bool is_finite = true;
  bool has_weights = false;
  // Whether the file has the rules of a Hunspell dictionary: see <minlex/speller.h>.
  bool has_spelling_rules = false;
  bool has_values = false;
  // The checksum of the whole file. Two dictionaries with the same checksum have the same bytes,
  // unless one was forged to match.
  std::uint64_t checksum = 0;
  // These two make fuzzy search and lookups of absent words faster, and change no answer.
  bool has_fuzzy_index = false;
  bool has_miss_filter = false;
  // Whether the file has lemmas and tags: see Speller::analyze().
  bool has_analyses = false;
  // What the dictionary's author recorded: a language tag such as "pt-BR", which may be empty, and
  // further facts such as the licence, as keys and values sorted by key.
  std::string language;
  std::vector<std::pair<std::string, std::string>> about;
  // Other ways to write some letters, each with the way that the words use, as Dutch has ĳ and ij.
  // normalize_query() replaces them. A server does so itself, and leaves this empty.
  std::vector<std::pair<std::string, std::string>> spelling_variants;
  // These are set for a dictionary of records: see <minlex/search.h>. Its words are the folded
  // words of the rows' names.
  std::optional<std::uint64_t> records;  // The number of rows.
  std::vector<std::string> search_columns;
  std::vector<std::string> filter_columns;
};

class Dictionary;

namespace detail {
const std::shared_ptr<const Image>& image_of(const Dictionary& dictionary) noexcept;
Dictionary dictionary_of(std::shared_ptr<const Image> image);
}  // namespace detail

// An immutable set of byte strings, called words, that is queried directly in its file's bytes.
//
// Any number of threads may share a dictionary, and its copies share one mapping. Queries compare
// bytes, and words are ordered by unsigned byte value. No file can make a query read out of bounds
// or run forever: a query that meets damage either answers wrongly or throws Error. Queries marked
// noexcept do not allocate.
class MINLEX_EXPORT Dictionary {
 public:
  // Maps the file at `path`, or reads it if it is not a regular file, such as a pipe. Throws Error
  // if the file cannot be read, is not a dictionary, is damaged or needs a newer release. To
  // replace a mapped file, rename a new file over it; never write into it.
  static Dictionary open(const std::filesystem::path& path, const OpenOptions& options = {});
  // Opens a dictionary in `bytes`, which may have any alignment. The bytes must outlive the
  // dictionary unless options.copy_to_memory is set.
  static Dictionary from_bytes(std::span<const std::byte> bytes, const OpenOptions& options = {});
  // Opens a dictionary in `bytes` and takes ownership of them.
  static Dictionary from_bytes(std::vector<std::byte>&& bytes, const OpenOptions& options = {});

  // Moving a dictionary copies it, so a moved-from dictionary stays usable.
  Dictionary(const Dictionary&) = default;
  Dictionary& operator=(const Dictionary&) = default;
  ~Dictionary() = default;

  const DictionaryInfo& info() const noexcept;
  // Returns the number of words, or kUncountable.
  std::uint64_t size() const noexcept { return info().words; }
  // Returns the bytes of the whole file.
  std::span<const std::byte> bytes() const noexcept;

  // Returns whether `word` is in the dictionary, in time linear in the word's length.
  [[gnu::always_inline]] bool contains(std::string_view word) const noexcept {
    if (!is_always_inline_) [[unlikely]] {
      thread_local detail::HitStreak streak;
      if (narrow_.units == nullptr || !streak.skips_filter())
        return contains_in_any_layout(word, streak);
    }
    return narrow_.contains(word);
  }
  // Sets found[i] = contains(words[i]) for each word, without allocating. With a few dozen words or
  // more, this is faster than separate calls. Throws kInvalidArgument if `found` is shorter than
  // `words`.
  void contains_many(std::span<const std::string_view> words, std::span<bool> found) const;

  // Lists all words in byte order.
  //
  // In an infinite dictionary, this listing and the two below may never end. They throw
  // kUnsupported where byte order has no next word: in a*b, for example, every word has a smaller
  // one.
  WordRange words() const { return with_prefix({}); }
  // Lists the words that start with `prefix` and do not sort before `from`. To resume a listing,
  // pass the first word not yet handled as `from`.
  WordRange with_prefix(std::string_view prefix, std::string_view from = {}) const;
  // Lists the words w with from <= w < to. Without `to`, there is no upper bound.
  WordRange range(std::string_view from, std::optional<std::string_view> to = {}) const;
  // Returns the number of words that start with `prefix`. With ids, this follows one path; without
  // them, it visits the states below the prefix. Throws kUnsupported if the words are too many to
  // count (see kUncountable), and kLimit if `budget` runs out.
  std::uint64_t count_with_prefix(std::string_view prefix) const;
  std::uint64_t count_with_prefix(std::string_view prefix, Budget& budget) const;

  // Lists the words that are prefixes of `text`, shortest first.
  PrefixRange prefixes_of(std::string_view text) const noexcept { return {cursor(), text}; }
  // Returns the longest word that is a prefix of `text`, if any, as a view into `text`.
  std::optional<std::string_view> longest_prefix_of(std::string_view text) const noexcept;

  // Returns a cursor that has read nothing.
  Cursor cursor() const noexcept;

  // A word's id is its position in byte order, counted from 0. These convert a word to its id and
  // back, and return nullopt for a missing word or an id that is too large. Both throw kUnsupported
  // unless info().has_ids.
  std::optional<std::uint64_t> id(std::string_view word) const;
  std::optional<std::string> word(std::uint64_t id) const;

  // Returns the word's weight, or nullopt if the word is missing. Without info().has_weights, every
  // word weighs 0.
  std::optional<std::uint64_t> weight(std::string_view word) const;

  // Returns the word's value as a view into the file, or nullopt if the word is missing. Throws
  // kUnsupported unless info().has_values.
  std::optional<std::string_view> get(std::string_view word) const;

  // Checks the checksum and the whole structure, in about linear time. A fuzzy index or a miss
  // filter also takes a lookup for each word. Throws kDamaged at the first fault.
  void verify() const;

 private:
  friend const std::shared_ptr<const detail::Image>& detail::image_of(
      const Dictionary& dictionary) noexcept;
  friend Dictionary detail::dictionary_of(std::shared_ptr<const detail::Image> image);
  explicit Dictionary(std::shared_ptr<const detail::Image> image);
  bool contains_in_any_layout(std::string_view word, detail::HitStreak& streak) const noexcept;

  std::shared_ptr<const detail::Image> image_;
  // The units that contains() reads inline. The pointer is null unless the file has the fast layout
  // with 32-bit units.
  detail::UnitArray<std::uint32_t> narrow_;
  bool is_always_inline_ = false;  // Whether it has those units, and no miss filter.
};

}  // namespace minlex
