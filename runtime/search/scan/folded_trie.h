#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/internal/utf8.h"
#include "base/text/internal/folding.h"
#include "minlex/graph.h"
#include "runtime/internal/wide_characters.h"
#include "runtime/search/scan/scan_work.h"

namespace minlex {

// The trie of a dictionary's folded words, built only where a text leads, as a lazy DFA is. A node
// stands for a folded prefix, and holds the "spellings" that the dictionary has for it. Making a
// node lists the arcs of its parent's spellings, and taking the same step again costs one hash
// lookup.
class FoldedTrie {
 public:
  // The dictionary and `work` must outlive the trie.
  FoldedTrie(const Dictionary& dictionary, Folding folding, ScanWork& work);

  // Where a character ends can depend on this many bytes after its first.
  static constexpr std::size_t kLookahead = 3;

  // A State is twice a node's number, plus 1 if some stored word folds to the node's prefix.
  static State root() noexcept { return 2; }
  static bool is_final(State state) noexcept { return (state & 1U) != 0; }

  // Reads the first character of a folded text. Returns its size, or 0 if no word goes on with it.
  // Throws kLimit if the trie outgrows twice the size at which it is full.
  std::size_t step(State& state, std::string_view text) {
    const std::size_t size = text.size();
    const char32_t c = take_character(text);
    const std::uint64_t key = ((state / 2) << kCharacterBits) | c;
    const std::uint64_t known = steps_[slot_of(key)];
    state = known != 0 ? known % (1U << kStateBits) : add_step(key, state, c);
    return state == 0 ? 0 : size - text.size();
  }

  // Returns the stored words of a final state, in byte order. The span is valid until the next call
  // on the trie, and its views until clear().
  std::span<const std::string_view> words_at(State state);

  bool is_full() const noexcept { return size() > kFullSize; }
  // Forgets every state but the root.
  void clear();

 private:
  static constexpr std::size_t kFullSize = std::size_t{1} << 19U;
  static constexpr unsigned kCharacterBits = 21;
  static constexpr unsigned kStateBits = 22;
  static_assert(4 * kFullSize < 1U << kStateBits, "every state must fit");
  static constexpr char32_t kNoCharacter = UINT32_MAX;

  // A path in the dictionary: that of its parent, and then `character` if there is one.
  struct Spelling {
    State state;
    std::uint32_t parent;
    char32_t character;
    Folded unread;  // What the text must still have of the last character, as of ß after one s.
  };

  // Each pair is a range of `spellings_` or of `words_`. The words are listed on first use.
  struct Node {
    std::uint32_t first_spelling = 0;
    std::uint32_t end_spelling = 0;
    std::uint32_t first_word = 0;
    std::uint32_t end_word = 0;
  };

  // Returns the slot of `steps_` that has this key, or else the empty one where it belongs.
  std::size_t slot_of(std::uint64_t key) const noexcept {
    std::size_t slot = (key * 0x9E3779B97F4A7C15U) >> hash_shift_;
    while (steps_[slot] >> kStateBits != key && steps_[slot] != 0)
      slot = (slot + 1) & (steps_.size() - 1);
    return slot;
  }
  State add_step(std::uint64_t key, State state, char32_t c);

  // Measures the memory in use, in units of about one spelling.
  std::size_t size() const noexcept {
    return spellings_.size() + (step_count_ / 2) + (word_bytes_ / sizeof(Spelling));
  }
  void check_size() const;
  State add_child(State parent, char32_t c);
  void add_spellings_after(std::uint32_t parent, char32_t wanted);
  void add_accents_after(std::uint32_t parent);
  std::span<CharacterArc> wide_characters_at(State state);
  State add_node(std::size_t first_spelling);

  const Dictionary& dictionary_;
  DictionaryGraph graph_;
  Folding folding_;
  ScanWork& work_;
  // A hash table with linear probing. From its high bits down, an entry holds a node's number, a
  // character, and the state that they lead to.
  std::vector<std::uint64_t> steps_;
  std::size_t step_count_ = 0;
  unsigned hash_shift_ = 0;
  std::vector<Node> nodes_;
  std::vector<Spelling> spellings_;
  std::deque<std::string> word_storage_;
  std::vector<std::string_view> words_;
  std::size_t word_bytes_ = 0;
  CharacterArcs characters_;
  // The accents that leave the state with this key.
  std::optional<std::uint64_t> accents_key_;
  std::vector<CharacterArc> accents_;
};

// Of the stored words that fold to the same as `typed`, returns the one that is spelt like it, or
// else the first.
std::string_view closest_spelling(const Dictionary& dictionary,
                                  std::span<const std::string_view> words, std::string_view typed);

}  // namespace minlex
