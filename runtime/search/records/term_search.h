#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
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
  TermSearch(const L& layout, const Scope& scope, std::string_view letters,
             std::span<const std::size_t> cuts, Term::Extent extent, TermMatches& found)
      : layout_(layout),
        scope_(scope),
        index_(scope.index),
        letters_(letters),
        cuts_(cuts),
        is_prefix_(extent == Term::Extent::kPrefix),
        all_words_{0, scope.dictionary.size()},
        found_(found) {}

  // Adds the matches that have exactly the effort's distance.
  void run(Effort effort) {
    distance_ = distance_of(effort);
    follows_cuts_ = effort == Effort::kTypoInAWord;
    if (distance_ != 0 && !follows_cuts_) occurs_.resize(letters_.size());
    walk(start(), 0, distance_);
  }

 private:
  // A word that has been read. The list runs backwards, through the stack of the search.
  struct Earlier {
    std::uint64_t word;
    const Earlier* before;
  };

  struct Place {
    State state = 0;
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

  // Returns how far the term may be read from this place before a word must end.
  std::size_t stop_of(const Place& place) const noexcept {
    return follows_cuts_ && place.depth < cuts_.size() ? cuts_[place.depth] : letters_.size();
  }

  // Searches on from a place that stands for the term's first `at` bytes.
  void walk(Place place, std::size_t at, unsigned edits) {
    for (const std::size_t stop = stop_of(place); at != stop; at = after(at)) {
      scope_.work.spend(2);
      if (!follows_cuts_) try_next_word(place, at, edits);
      if (edits != 0) try_edits(place, at, edits - 1);
      if (!read(place, at) || (edits != 0 && !narrow(place))) return;
    }
    if (at != letters_.size()) {
      try_next_word(place, at, edits);
    } else if (edits == 0) {
      keep(place);
    }
    if (edits == 0 || (is_prefix_ && at == letters_.size())) return;
    for_each_letter(place, [&](const Place& longer, char32_t) { walk(longer, at, edits - 1); });
  }

  void try_next_word(const Place& place, std::size_t at, unsigned edits) {
    if (ends_word(place) && (edits != 0 || distance_ == 0 || follows_cuts_ || occurs_from(at)))
      in_next_word(place, [&](const Place& next) { walk(next, at, edits); });
  }

  void walk_if_hopeful(const Place& place, std::size_t at, unsigned edits) {
    if (edits != 0 || may_match(place.state, at, stop_of(place))) walk(place, at, edits);
  }

  // Tries each edit of the letter at `at`. `edits` are those that are left after it.
  void try_edits(const Place& place, std::size_t at, unsigned edits) {
    const std::size_t next = after(at);
    const std::size_t stop = stop_of(place);
    // Without cuts, a deletion at the start of a later word was tried at the end of the word
    // before.
    if (place.has_letters || place.depth == 0 || follows_cuts_) walk_if_hopeful(place, next, edits);
    if (Place swapped = place; next != stop && read(swapped, next)) {
      const auto finish_swap = [&](Place rest) {
        if (read(rest, at)) walk_if_hopeful(rest, after(next), edits);
      };
      finish_swap(swapped);
      if (!follows_cuts_ && ends_word(swapped)) in_next_word(swapped, finish_swap);
    }
    // Deleting a prefix's last letter covers its other edits, but for those that end a name.
    const bool was_set = std::exchange(needs_word_end_, needs_word_end_ || next == letters_.size());
    const char32_t typed = first_character(letters_.substr(at));
    const auto replace_or_insert = [&](const Place& longer, char32_t letter) {
      if (letter == typed) return;
      walk_if_hopeful(longer, next, edits);
      walk_if_hopeful(longer, at, edits);
    };
    if (follows_cuts_) {
      for_each_promising_letter(place, at, replace_or_insert);
    } else {
      for_each_letter(place, replace_or_insert);
    }
    needs_word_end_ = was_set;
  }

  // Like for_each_letter(), for a last edit at `at` that stays within a word. Most such edits fail
  // within two bytes, so those are tried for all the arcs first, without a branch.
  void for_each_promising_letter(const Place& place, std::size_t at, const auto& use) {
    const L layout = layout_;
    const std::size_t stop = stop_of(place);
    const auto probe_from = [&](std::size_t from) {
      const auto first = static_cast<std::uint8_t>(letters_[std::min(from, stop - 1)]);
      const auto second = static_cast<std::uint8_t>(letters_[std::min(from + 1, stop - 1)]);
      return [=, &layout, left = stop - from](State state) {
        if (left == 0) return layout.is_final(state);
        const bool has_first = try_step(layout, state, first);
        return left == 1 ? has_first : both_hold(has_first, try_step(layout, state, second));
      };
    };
    const auto may_replace = probe_from(after(at));
    const auto may_insert = probe_from(at);
    std::array<Arc, 257> arcs;  // NOLINT(cppcoreguidelines-pro-type-member-init): filled below.
    std::size_t count = 0;
    std::uint64_t tried = 0;
    for (Arc arc = layout.first_arc(place.state); arc != kNoArc;
         arc = layout.next_arc(arc), ++tried) {
      arcs[count] = arc;
      const State target = layout.target(arc);
      count += unsigned{layout.label(arc) >= 0x80} | unsigned{may_replace(target)} |
               unsigned{may_insert(target)};
    }
    scope_.work.spend(1 + tried);
    for (const Arc arc : std::span(arcs).first(count)) {
      const State target = layout.target(arc);
      if (layout.label(arc) >= 0x80 || may_match(target, after(at), stop) ||
          may_match(target, at, stop))
        for_each_letter_on(place, arc, use);
    }
  }

  // Returns false if the term's bytes from `at` on cannot be read from this state without an edit.
  bool may_match(State state, std::size_t at, std::size_t stop) {
    for (; at != stop; ++at) {
      if (!follows_cuts_ && layout_.is_final(state) && occurs_from(at)) return true;
      if (!try_step(layout_, state, static_cast<std::uint8_t>(letters_[at]))) return false;
    }
    return layout_.is_final(state) || (is_prefix_ && !needs_word_end_ && stop == letters_.size());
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
  bool follow(Place& place, Arc arc) const {
    const Arc next = layout_.next_arc(arc);
    if (next != kNoArc) place.words.end = place.words.begin + layout_.rank(next);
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
      if (arc == kNoArc || !follow(place, arc)) return false;
    }
    return true;
  }

  // Calls `use` with the place after each letter that can come next, and with that letter.
  void for_each_letter(const Place& place, const auto& use, int bytes_left = 0, char32_t bits = 0) {
    for (Arc arc = layout_.first_arc(place.state); arc != kNoArc; arc = layout_.next_arc(arc))
      for_each_letter_on(place, arc, use, bytes_left, bits);
  }

  // The same for the letters that use this arc. `bits` are those of a letter's earlier bytes.
  [[gnu::always_inline]] void for_each_letter_on(Place place, Arc arc, const auto& use,
                                                 int bytes_left = 0, char32_t bits = 0) {
    scope_.work.spend(1);
    const std::uint8_t byte = layout_.label(arc);
    const int ones = std::countl_one(byte);
    const char32_t letter = (bits << 6U) | (byte & (0x7FU >> ones));
    const int left = (bytes_left != 0 ? bytes_left : std::clamp(ones, 1, 4)) - 1;
    const bool is_skipped = !scope_.has_lone_letters && stands_alone(letter << (6 * left));
    if (is_skipped || !follow(place, arc)) return;
    left == 0 ? use(place, letter) : for_each_letter(place, use, left, letter);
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
    IdRange postings = postings_with(place, {word.word, word.word + 1});
    postings.begin = index_.lower_bound(postings, place.depth, (word.word * kEndings) + kGoesOn);
    if (set_postings(next, postings)) use(next);
  }

  void keep(const Place& place) {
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
    if (found_.all.empty()) found_.all.reserve(distance_ == 0 ? 4 : 16);
    found_.all.push_back({place.depth == 0 ? last : IdRange{*slot, *slot + 1}, last, postings,
                          place.depth + 1, static_cast<std::uint32_t>(path), place.bytes, distance_,
                          is_word});
  }

  const L& layout_;
  const Scope& scope_;
  const RecordIndex& index_;
  std::string_view letters_;
  std::span<const std::size_t> cuts_;
  bool is_prefix_;
  IdRange all_words_;
  TermMatches& found_;
  unsigned distance_ = 0;
  bool follows_cuts_ = false;  // Words end at the cuts, and nowhere else.
  bool needs_word_end_ =
      false;  // On the current path, a prefix is kept only if it is a whole word.
  std::vector<std::optional<bool>> occurs_;  // The answers of occurs_from() so far.
};
// NOLINTEND(misc-no-recursion)

}  // namespace minlex::records
