#include "runtime/search/scan/folded_trie.h"

#include <algorithm>
#include <utility>

#include "minlex/text.h"
#include "runtime/internal/visit_layout.h"

namespace minlex {
namespace {

Folded without_first(Folded folded) noexcept {
  return {{folded.characters[1], folded.characters[2]}, folded.size - 1};
}

}  // namespace

FoldedTrie::FoldedTrie(const Dictionary& dictionary, Folding folding, ScanWork& work)
    : dictionary_(dictionary), graph_(dictionary), folding_(folding), work_(work) {
  clear();
}

void FoldedTrie::clear() {
  constexpr unsigned kFirstBits = 6;
  steps_.assign(std::size_t{1} << kFirstBits, 0);
  hash_shift_ = 64 - kFirstBits;
  step_count_ = 0;
  nodes_.assign(1, {});  // State 0 means that no word goes on.
  spellings_.assign(1, {graph_.root(), 0, kNoCharacter, {}});
  word_storage_.clear();
  words_.clear();
  word_bytes_ = 0;
  add_node(0);
}

void FoldedTrie::check_size() const {
  if (size() <= 2 * kFullSize) return;
  throw Error(ErrorCode::kLimit,
              "too many stored words differ only in case or accents from one part of the text; "
              "match case and accents exactly");
}

State FoldedTrie::add_step(std::uint64_t key, State state, char32_t c) {
  if (2 * ++step_count_ > steps_.size()) {
    --hash_shift_;
    for (const std::uint64_t old :
         std::exchange(steps_, std::vector<std::uint64_t>(2 * steps_.size()))) {
      if (old != 0) steps_[slot_of(old >> kStateBits)] = old;
    }
  }
  const State target = add_child(state, c);
  steps_[slot_of(key)] = (key << kStateBits) | target;
  return target;
}

State FoldedTrie::add_child(State parent, char32_t c) {
  const std::size_t first = spellings_.size();
  const Node node = nodes_[parent / 2];
  for (std::uint32_t index = node.first_spelling; index < node.end_spelling; ++index) {
    const Spelling spelling = spellings_[index];
    if (spelling.unread.size == 0) {
      add_spellings_after(index, c);
    } else if (spelling.unread.characters[0] == c) {
      spellings_.push_back({spelling.state, index, kNoCharacter, without_first(spelling.unread)});
    }
    check_size();
  }
  return spellings_.size() == first ? 0 : add_node(first);
}

// Adds a spelling for each next character whose folding starts with `wanted`.
void FoldedTrie::add_spellings_after(std::uint32_t parent, char32_t wanted) {
  const State state = spellings_[parent].state;
  const auto look_up = [&](char32_t c) {
    if (State next = state; walk(graph_, next, to_utf8(c)))
      spellings_.push_back({next, parent, c, {}});
  };
  work_.spend(4);
  if (wanted >= kStrayByte || is_unfolded(wanted)) return look_up(wanted);
  if (wanted < 0x80) look_up(wanted);
  const char32_t capital = letter(wanted).upper;
  if (capital < 0x80 && capital != wanted && folding_(capital).characters[0] == wanted)
    look_up(capital);
  for (const auto& [target, character] : wide_characters_at(state)) {
    const Folded folded = folding_(character);
    if (folded.size != 0 && folded.characters[0] == wanted)
      spellings_.push_back({target, parent, character, without_first(folded)});
  }
}

void FoldedTrie::add_accents_after(std::uint32_t parent) {
  // In a pattern's loop, the same state comes again and again, with a million characters each time.
  const State state = spellings_[parent].state;
  if (std::exchange(accents_key_, graph_.key(state)) != graph_.key(state)) {
    accents_.clear();
    for (const CharacterArc& arc : wide_characters_at(state)) {
      if (folding_(arc.character).size == 0) accents_.push_back(arc);
    }
  }
  for (const auto& [target, character] : accents_)
    spellings_.push_back({target, parent, character, {}});
  check_size();
}

// Returns the characters beyond ASCII that leave a state and that folding may change.
std::span<CharacterArc> FoldedTrie::wide_characters_at(State state) {
  characters_.clear();
  std::size_t arcs = 0;
  visit_layout(dictionary_, [&](const auto layout) {
    for (Arc arc = layout.first_arc(state); arc != kNoArc; arc = layout.next_arc(arc), ++arcs) {
      const std::uint8_t label = layout.label(arc);
      if (label >= 0x80 && !leads_unfolded_character(label))
        add_wide_characters(layout, arc, Direction::kForward, characters_);
    }
  });
  work_.spend(arcs + characters_.all().size());
  return characters_.all();
}

// Makes a node of the spellings from `first_spelling` on, and of the accents that may follow them.
State FoldedTrie::add_node(std::size_t first_spelling) {
  bool has_word = false;
  for (auto index = static_cast<std::uint32_t>(first_spelling); index < spellings_.size();
       ++index) {
    if (spellings_[index].unread.size != 0) continue;
    has_word = has_word || graph_.is_final(spellings_[index].state);
    if (folding_.ignore_accents) add_accents_after(index);
  }
  nodes_.push_back(
      {static_cast<std::uint32_t>(first_spelling), static_cast<std::uint32_t>(spellings_.size())});
  return (2 * (nodes_.size() - 1)) + (has_word ? 1 : 0);
}

std::span<const std::string_view> FoldedTrie::words_at(State state) {
  Node& node = nodes_[state / 2];
  if (node.end_word == 0) {
    node.first_word = static_cast<std::uint32_t>(words_.size());
    for (std::uint32_t index = node.first_spelling; index < node.end_spelling; ++index) {
      if (spellings_[index].unread.size != 0 || !graph_.is_final(spellings_[index].state)) continue;
      std::string& word = word_storage_.emplace_back();
      for (std::uint32_t at = index; at != 0; at = spellings_[at].parent) {
        if (spellings_[at].character == kNoCharacter) continue;
        const std::string bytes = to_utf8(spellings_[at].character);
        word.append(bytes.rbegin(), bytes.rend());
      }
      std::ranges::reverse(word);
      words_.emplace_back(word);
      word_bytes_ += sizeof(std::string) + word.size();
      work_.spend(word.size());
      check_size();
    }
    std::sort(words_.begin() + node.first_word, words_.end());
    node.end_word = static_cast<std::uint32_t>(words_.size());
  }
  return std::span(words_).subspan(node.first_word, node.end_word - node.first_word);
}

std::string_view closest_spelling(const Dictionary& dictionary,
                                  std::span<const std::string_view> words, std::string_view typed) {
  if (words.size() == 1) return words.front();
  std::string scratch;
  const auto same = std::ranges::find(words, normalize_query(dictionary, typed, scratch));
  return same != words.end() ? *same : words.front();
}

}  // namespace minlex
