#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "minlex/budget.h"
#include "minlex/cursor.h"
#include "minlex/detail/unit_array.h"
#include "minlex/error.h"
#include "minlex/limits.h"
#include "minlex/word_range.h"

namespace minlex {

struct OpenOptions {
  // Off, opening takes constant time. A damaged file may then answer wrongly, but still safely.
  bool verify_checksum = true;
  // Reads the file rather than mapping it, so that nothing done to the file later can matter.
  bool copy_to_memory = false;
};

struct DictionaryInfo {
  std::uint64_t words = 0;  // Or kUncountable.
  // Of the minimal automaton over bytes, with no dead state.
  std::uint64_t states = 0;
  std::uint64_t transitions = 0;
  std::uint64_t bytes = 0;
  std::string_view layout;
  std::uint32_t format_version = 0;
  bool has_ids = false;
  // The words are UTF-8 in NFC, so queries should be too: see <minlex/text.h>.
  bool is_nfc_text = false;
  // Otherwise the automaton has a cycle.
  bool is_finite = true;
  bool has_weights = false;
  // From a Hunspell dictionary: see <minlex/speller.h>.
  bool has_spelling_rules = false;
  bool has_values = false;
  // Of the whole file. Two dictionaries with the same checksum have the same bytes, barring
  // forgery.
  std::uint64_t checksum = 0;
};

class Dictionary;

namespace detail {
const std::shared_ptr<const Image>& image_of(const Dictionary& dictionary) noexcept;
Dictionary dictionary_of(std::shared_ptr<const Image> image);
}  // namespace detail

// An immutable set of byte strings, queried in place.
//
// Any number of threads may share one, and copies share one mapping. Queries compare bytes, and
// order is unsigned byte order. No file can make a query read out of bounds or run forever; one
// that meets damage answers wrongly or throws Error. Queries marked noexcept do not allocate.
class MINLEX_EXPORT Dictionary {
 public:
  // Maps a file (a pipe is read). Replace a mapped file by renaming, never by writing into it.
  static Dictionary open(const std::filesystem::path& path, const OpenOptions& options = {});
  // Uses `bytes`, at any alignment. Unless they are copied, they must outlive the dictionary.
  static Dictionary from_bytes(std::span<const std::byte> bytes, const OpenOptions& options = {});
  // Takes `bytes` over.
  static Dictionary from_bytes(std::vector<std::byte>&& bytes, const OpenOptions& options = {});

  // A move copies, so that no dictionary is ever left unusable.
  Dictionary(const Dictionary&) = default;
  Dictionary& operator=(const Dictionary&) = default;
  ~Dictionary() = default;

  const DictionaryInfo& info() const noexcept;
  std::uint64_t size() const noexcept { return info().words; }
  // The whole file.
  std::span<const std::byte> bytes() const noexcept;

  [[gnu::always_inline]] bool contains(std::string_view word) const noexcept {
    if (narrow_.units == nullptr) [[unlikely]]
      return contains_in_any_layout(word);
    return narrow_.contains(word);
  }
  // Sets found[i] = contains(words[i]) without allocating, faster from a few dozen words on.
  // Throws when `found` is shorter than `words`.
  void contains_many(std::span<const std::string_view> words, std::span<bool> found) const;

  // In an infinite dictionary a listing may never end. It throws kUnsupported where byte order has
  // no next word, as in a*b, whose every word has a smaller one.
  WordRange words() const { return with_prefix({}); }
  // The words that start with `prefix` and are not below `from`. To resume a listing, pass the
  // first word not yet handled as `from`.
  WordRange with_prefix(std::string_view prefix, std::string_view from = {}) const;
  // The words w with from <= w < to.
  WordRange range(std::string_view from, std::optional<std::string_view> to = {}) const;
  // With ids this walks one path. Without, it visits the states below the prefix. Throws
  // kUnsupported if they are uncountable.
  std::uint64_t count_with_prefix(std::string_view prefix) const;
  std::uint64_t count_with_prefix(std::string_view prefix, Budget& budget) const;

  PrefixRange prefixes_of(std::string_view text) const noexcept { return {cursor(), text}; }
  std::optional<std::string_view> longest_prefix_of(std::string_view text) const noexcept;

  // A cursor that has read nothing.
  Cursor cursor() const noexcept;

  // A word's id is its position in byte order, from 0. Both throw unless info().has_ids.
  std::optional<std::uint64_t> id(std::string_view word) const;
  std::optional<std::string> word(std::uint64_t id) const;

  // Nothing if the word is missing. Without info().has_weights, every word weighs 0.
  std::optional<std::uint64_t> weight(std::string_view word) const;

  // The word's value, as a view into the file, or nothing if the word is missing. Throws unless
  // info().has_values.
  std::optional<std::string_view> get(std::string_view word) const;

  // Checks the checksum and the whole structure, in linear time. Throws on the first fault.
  void verify() const;

 private:
  friend const std::shared_ptr<const detail::Image>& detail::image_of(
      const Dictionary& dictionary) noexcept;
  friend Dictionary detail::dictionary_of(std::shared_ptr<const detail::Image> image);
  explicit Dictionary(std::shared_ptr<const detail::Image> image);
  bool contains_in_any_layout(std::string_view word) const noexcept;

  std::shared_ptr<const detail::Image> image_;
  detail::UnitArray<std::uint32_t> narrow_;  // Null units in any other layout.
};

}  // namespace minlex
