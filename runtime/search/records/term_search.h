#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "base/text/internal/name_letters.h"
#include "runtime/internal/layout.h"
#include "runtime/search/records/term.h"

// Finds the sequences of words whose letters are within an edit distance of a term's. It is a
// depth-first search of the automaton of the words, which tries each edit at each letter. At an
// accepting state it may also start again at the root, with the postings that go on after that
// word. So it walks a trie of the names from every word on, without that trie being stored.
//
// Most edits lead nowhere. Once the edits are spent, the rest of the term is first tried on the
// automaton alone, and a new word is begun only if the rest of the term occurs in some name.
namespace minlex::records {

// NOLINTBEGIN(misc-no-recursion): each call reads a letter of the term or spends an edit.
template <Layout L>
class TermSearch {
 public:
  TermSearch(const L& layout, const Scope& scope, std::string_view letters, Term::Extent extent,
             TermMatches& found)
      : layout_(layout),
        scope_(scope),
        index_(scope.index),
        letters_(letters),
        is_prefix_(extent == Term::Extent::kPrefix),
        all_words_{0, scope.dictionary.size()},
        found_(found) {}

  void run(unsigned distance) {
    distance_ = distance;
    if (distance != 0) occurs_.resize(letters_.size());
    walk(start(), 0, distance);
  }

 private:
  // A word that has been read. The list runs backwards, through the stack of the search.
  struct Earlier {
    std::uint64_t word;
    const Earlier* before;
  };

  struct Place {
    State state;
    IdRange words;     // The ids of those that start with the letters read of the current word.
    IdRange postings;  // After the first word, those that start with the earlier words.
    IdRange present;   // The least and the greatest id that those postings have next.
    const Earlier* earlier = nullptr;
    std::uint32_t depth = 0;   // The number of earlier words.
    std::uint32_t bytes = 0;   // The size of all the letters read.
    bool has_letters = false;  // In the current word.
  };

  Place start() const { return {layout_.root(), all_words_, {}, all_words_}; }

  // Returns the end of the term's letter that starts at `at`.
  std::size_t after(std::size_t at) const noexcept {
    return at + std::max(1, std::countl_one(static_cast<std::uint8_t>(letters_[at])));
  }

  // Searches on from a place that stands for the term's first `at` bytes.
  void walk(Place place, std::size_t at, unsigned edits) {
    for (; at != letters_.size(); at = after(at)) {
      scope_.work.spend(2);
      if (ends_word(place) && (edits != 0 || distance_ == 0 || occurs_from(at)))
        in_next_word(place, [&](const Place& next) { walk(next, at, edits); });
      if (edits != 0) try_edits(place, at, edits - 1);
      if (!read(place, at) || (edits != 0 && !narrow(place))) return;
    }
    keep(place, distance_ - edits);
    if (edits == 0 || is_prefix_) return;
    for_each_letter(place, [&](const Place& longer, char32_t) { walk(longer, at, edits - 1); });
  }

  void walk_if_hopeful(const Place& place, std::size_t at, unsigned edits) {
    if (edits != 0 || may_match(place.state, at)) walk(place, at, edits);
  }

  // Tries each edit of the letter at `at`. `edits` are those that are left after it.
  void try_edits(const Place& place, std::size_t at, unsigned edits) {
    const std::size_t next = after(at);
    // At the start of a later word, this deletion was already tried at the end of the word before.
    if (place.has_letters || place.depth == 0) walk_if_hopeful(place, next, edits);
    if (Place swapped = place; next != letters_.size() && read(swapped, next)) {
      const auto finish_swap = [&](Place rest) {
        if (read(rest, at)) walk_if_hopeful(rest, after(next), edits);
      };
      finish_swap(swapped);
      if (ends_word(swapped)) in_next_word(swapped, finish_swap);
    }
    // Deleting a prefix's last letter covers its other edits, but for those that end a name.
    const bool was_set = std::exchange(needs_word_end_, needs_word_end_ || next == letters_.size());
    const char32_t typed = first_character(letters_.substr(at));
    for_each_letter(place, [&](const Place& longer, char32_t letter) {
      if (letter == typed) return;
      walk_if_hopeful(longer, next, edits);
      walk_if_hopeful(longer, at, edits);
    });
    needs_word_end_ = was_set;
  }

  // Returns false if the term's bytes from `at` on cannot be read from this state without an edit.
  bool may_match(State state, std::size_t at) {
    for (; at != letters_.size(); ++at) {
      if (layout_.is_final(state) && occurs_from(at)) return true;
      if (!try_step(layout_, state, static_cast<std::uint8_t>(letters_[at]))) return false;
    }
    return true;
  }

  // Returns whether the term's bytes from `at` on match anywhere without an edit.
  bool occurs_from(std::size_t at) {
    if (!occurs_[at]) [[unlikely]] {
      TermMatches rest;
      std::swap(rest, found_);
      const bool was_set = std::exchange(needs_word_end_, false);
      walk(start(), at, 0);
      needs_word_end_ = was_set;
      std::swap(rest, found_);
      occurs_[at] = !rest.all.empty();
    }
    return occurs_[at] == true;
  }

  bool ends_word(const Place& place) const noexcept {
    return place.has_letters && layout_.is_final(place.state);
  }

  // Returns false if no posting of the place has a word that goes through the arc.
  bool follow(Place& place, Arc arc, Arc next_arc) const {
    if (next_arc != kNoArc) place.words.end = place.words.begin + layout_.rank(next_arc);
    place.words.begin += layout_.rank(arc);
    place.state = layout_.target(arc);
    place.has_letters = true;
    ++place.bytes;
    return place.words.begin < place.present.end && place.present.begin < place.words.end;
  }

  // Reads the term's letter at `at`, and returns whether that leads anywhere.
  bool read(Place& place, std::size_t at) const {
    for (const std::size_t end = after(at); at != end; ++at) {
      const Arc arc = layout_.find_arc(place.state, static_cast<std::uint8_t>(letters_[at]));
      if (arc == kNoArc || !follow(place, arc, layout_.next_arc(arc))) return false;
    }
    return true;
  }

  // Calls `use` with the place after each letter that can come next, and with that letter.
  void for_each_letter(const Place& place, const auto& use, int bytes_left = 0, char32_t bits = 0) {
    std::uint64_t arcs = 0;
    for (Arc next = layout_.first_arc(place.state); next != kNoArc; ++arcs) {
      const Arc arc = std::exchange(next, layout_.next_arc(next));
      Place longer = place;
      if (!follow(longer, arc, next)) continue;
      const std::uint8_t byte = layout_.label(arc);
      const int ones = std::countl_one(byte);
      const char32_t letter = (bits << 6U) | (byte & (0x7FU >> ones));
      const int left = (bytes_left != 0 ? bytes_left : std::clamp(ones, 1, 4)) - 1;
      const bool is_lone = stands_alone(letter << (6 * std::min(left, 3)));
      if (is_lone && !scope_.has_lone_letters) continue;
      left == 0 ? use(longer, letter) : for_each_letter(longer, use, left, letter);
    }
    scope_.work.spend(1 + arcs);
  }

  // Returns those of the place's postings whose current word has one of these ids.
  IdRange postings_with(const Place& place, IdRange words) const {
    if (place.depth == 0) return index_.postings_of(words);
    IdRange postings = place.postings;
    scope_.work.spend(2 * std::bit_width(postings.end - postings.begin));
    if (words.begin > place.present.begin)
      postings.begin = index_.lower_bound(postings, place.depth, words.begin * kEndings);
    if (words.end < place.present.end)
      postings.end = index_.lower_bound(postings, place.depth, words.end * kEndings);
    return postings;
  }

  // Returns the postings of the word that ends at the place: those where its name ends, and the
  // rest.
  std::pair<IdRange, IdRange> postings_by_ending(const Place& place) const {
    const std::uint64_t word = place.words.begin;
    const IdRange postings = postings_with(place, {word, word + 1});
    const std::uint64_t cut =
        index_.lower_bound(postings, place.depth, (word * kEndings) + kGoesOn);
    return {{postings.begin, cut}, {cut, postings.end}};
  }

  // Gives the place these postings, and returns false if there are none.
  bool set_postings(Place& place, IdRange postings) const noexcept {
    if (postings.begin == postings.end) return false;
    place.postings = postings;
    place.present = {index_.token_after(postings.begin, place.depth) / kEndings,
                     (index_.token_after(postings.end - 1, place.depth) / kEndings) + 1};
    return true;
  }

  // Drops the postings that the letters read so far rule out, so that fewer edits are tried.
  bool narrow(Place& place) const {
    const bool is_narrow =
        place.words.begin <= place.present.begin && place.present.end <= place.words.end;
    return place.depth == 0 || is_narrow || set_postings(place, postings_with(place, place.words));
  }

  // Calls `use` with the place at the start of the next word, if any name has one.
  void in_next_word(const Place& place, const auto& use) {
    const Earlier word{place.words.begin, place.earlier};
    Place next{layout_.root(), all_words_, {}, {}, &word, place.depth + 1, place.bytes};
    if (set_postings(next, postings_by_ending(place).second)) use(next);
  }

  void keep(const Place& place, unsigned distance) {
    constexpr std::uint64_t kStepsToKeepAMatch = 16;
    const bool is_word = ends_word(place);
    IdRange last = place.words;
    if (!is_prefix_ || needs_word_end_) {
      if (!is_word) return;
      last.end = last.begin + 1;
    } else if (place.bytes == 0) {
      ++last.end;  // The id of a name without words.
    }
    const IdRange postings = postings_with(place, last);
    if (postings.begin == postings.end) return;
    scope_.work.spend(kStepsToKeepAMatch + place.depth);
    const std::size_t path = found_.paths.size();
    found_.paths.resize(path + place.depth);
    auto slot = found_.paths.end();
    for (const Earlier* one = place.earlier; one != nullptr; one = one->before) *--slot = one->word;
    found_.all.push_back({place.depth == 0 ? last : IdRange{*slot, *slot + 1}, last, postings,
                          is_word && is_prefix_ ? postings_by_ending(place).first : IdRange(),
                          place.depth + 1, static_cast<std::uint32_t>(path), place.bytes,
                          distance});
  }

  const L& layout_;
  const Scope& scope_;
  const RecordIndex& index_;
  std::string_view letters_;
  bool is_prefix_;
  IdRange all_words_;
  TermMatches& found_;
  unsigned distance_ = 0;
  bool needs_word_end_ = false;
  std::vector<std::optional<bool>> occurs_;  // The answers of occurs_from() so far.
};
// NOLINTEND(misc-no-recursion)

}  // namespace minlex::records
