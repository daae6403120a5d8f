#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "minlex/error.h"
#include "minlex/limits.h"

namespace minlex {

namespace automata {
class Dfa;
}
namespace detail {
class StateTable;
}
class Dawg;
namespace detail {
const StateTable& states_of(const Dawg& dawg) noexcept;
}

enum class LayoutKind : std::uint8_t {
  kFast,
  kCompact,  // About a third of the size, and several times slower.
};

// The layouts that can be written, by the names that DictionaryInfo::layout reports.
inline constexpr auto kLayoutNames = std::to_array<std::pair<std::string_view, LayoutKind>>({
    {"fast", LayoutKind::kFast},
    {"compact", LayoutKind::kCompact},
});

// Returns the layout with this name in kLayoutNames. Throws kInvalidArgument for any other name.
MINLEX_EXPORT LayoutKind layout_named(std::string_view name);

struct WriteOptions {
  // Stores the ranks that Dictionary::id() and Dictionary::word() need.
  bool ids = false;
  // Records the caller's promise that every word is UTF-8 in NFC.
  bool nfc_text = false;
  // Uses 64-bit units even where 32 bits would do. Large dictionaries get them regardless.
  bool wide_units = false;
  // Whether chains of one-arc states are stored as strings. If unset, they are when that makes the
  // file much smaller or lookups faster, as it does for long words.
  std::optional<bool> tails;
  // `wide_units` and `tails` apply only to the fast layout.
  LayoutKind layout = LayoutKind::kFast;
};

// A directed acyclic word graph: the minimal automaton of a set of words, as a builder returns it.
// Only from_automaton() can give it a cycle. It is immutable and cheap to copy. Equal sets give
// equal files, however they were built.
class MINLEX_EXPORT Dawg {
 public:
  Dawg(std::shared_ptr<const detail::StateTable> states, std::uint64_t word_count);
  // Minimizes `dfa`, whose language may be infinite. Throws if a symbol is not a byte, or if the
  // language is finite and has a word longer than kMaxWordBytes.
  static Dawg from_automaton(const automata::Dfa& dfa);

  // Returns the number of words, or kUncountable if they are infinitely many or too many to count.
  std::uint64_t word_count() const noexcept { return word_count_; }
  std::uint64_t state_count() const noexcept;
  std::uint64_t transition_count() const noexcept;

  // Returns the bytes of the dictionary file.
  std::vector<std::byte> serialize(const WriteOptions& options = {}) const;
  // Replaces `path` atomically and durably: after any failure, the old file is still whole.
  void save(const std::filesystem::path& path, const WriteOptions& options = {}) const;

 private:
  friend const detail::StateTable& detail::states_of(const Dawg& dawg) noexcept;

  std::shared_ptr<const detail::StateTable> states_;
  std::uint64_t word_count_;
};

}  // namespace minlex
