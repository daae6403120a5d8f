#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>

#include "runtime/spelling/suggest/edit_paths.h"
#include "runtime/spelling/suggest/typed_word.h"

// Decides which edits a path of an EditSearch can afford, whatever graph it is in.
namespace minlex::spelling {

// What a search needs of one offset in the typed word. Inside a letter, only `byte` is set.
struct alignas(64) Stop {
  // A path's tag must be below these limits: after an edit that starts here, to be kept as a
  // parent, to try any edit, and to try other letters.
  EditPath::Tag to_afford;
  EditPath::Tag to_be_parent;
  EditPath::Tag to_edit;
  EditPath::Tag to_try_letters;
  const TypedWord::Place* place;
  const TypedWord::LabelCosts* costs;
  const TypedWord::Edit* edits;
  std::uint8_t letter_size;
  std::uint8_t byte;
};

struct SearchBounds {
  int limit = 0;        // The most that a word may cost.
  int extra_reach = 0;  // Added to the reach of every place in the typed word.
};

// Sets a stop for each byte of the word and for its end. A path that costs at most `most_to_join`
// is kept as a parent even if it can afford no edit.
inline void set_stops(std::span<Stop> stops, const TypedWord& typed, const SearchBounds& bounds,
                      int most_to_join) {
  // A path that costs at most this tries other accents and capitals even if it has no room for any
  // other change of a letter.
  constexpr int kCheapSoFar = 60;
  for (std::uint32_t index = 0; index <= typed.length(); ++index) {
    const TypedWord::Place& place = typed.place(index);
    const int most = std::min(bounds.limit, place.reach + bounds.extra_reach);
    const int for_letters = place.capital_cost == 0 ? bounds.limit
                                                    : std::max(most - place.cheapest_of_any_letter,
                                                               std::min(most - 1, kCheapSoFar));
    const int to_edit = std::max(for_letters, most - place.cheapest);
    stops[place.offset] = {EditPath::first_above(most),
                           EditPath::first_above(std::max(to_edit, most_to_join)),
                           EditPath::first_above(to_edit),
                           EditPath::first_above(for_letters),
                           &place,
                           &typed.label_costs(index),
                           typed.edits_of(place),
                           static_cast<std::uint8_t>(place.bytes.size()),
                           static_cast<std::uint8_t>(typed.lower()[place.offset])};
    for (std::size_t i = 1; i < place.bytes.size(); ++i)
      stops[place.offset + i] = {.byte = static_cast<std::uint8_t>(place.bytes[i])};
  }
}

// Makes the children of one parent. Each add function writes at `end` of a list, keeps what is
// affordable, and returns the list's new end.
class Branching {
 public:
  using Tag = EditPath::Tag;

  // `index` is the parent's number, and `little_room` that of the ErrorModel.
  [[gnu::always_inline]] Branching(EditPath parent, std::size_t index, const Stop& stop,
                                   int little_room) noexcept
      : costs_(*stop.costs),
        tag_(EditPath::tag_of(parent.offset(), index, 0, parent.cost())),
        // A free change of case is allowed even where the path has no room.
        limit_(std::max(stop.to_afford, EditPath::tag_of(0, 0, 0, parent.cost() + 1))),
        too_dear_(static_cast<TypedWord::Cost>((limit_ / EditPath::kOneCost) - parent.cost())),
        wrong_tag_(tag_ + stop.letter_size),
        wrong_limit_(tag_ < stop.to_try_letters ? limit_ : 0),
        // After an extra letter, only a cheap one may be missing.
        missing_limit_(
            is_after_extra(parent)
                ? std::min(limit_, EditPath::tag_of(0, 0, 0, parent.cost() + little_room))
                : limit_),
        is_after_missing_(is_after_dear_missing(parent)),
        has_little_room_(std::cmp_less_equal(too_dear_, little_room)) {}

  bool has_little_room() const noexcept { return has_little_room_; }
  bool tries_letters() const noexcept { return wrong_limit_ != 0; }
  // Returns whether any edit with this ASCII label may be affordable.
  bool may_afford(std::size_t label) const noexcept { return costs_.least[label] < too_dear_; }

  // Adds the paths in which `letter` was missing, and was meant in place of the typed one.
  [[gnu::always_inline]] std::size_t add_letter(StateList& paths, std::size_t end, State state,
                                                char32_t letter,
                                                TypedWord::LetterCosts costs) const noexcept {
    const Tag missing = tag_ + EditPath::tag_of(0, 0, kJustMissing, 0) +
                        EditPath::tag_of(0, 0, letter, costs.missing);
    const Tag wrong = wrong_tag_ + EditPath::tag_of(0, 0, letter, costs.wrong);
    end = paths.put(end, state, missing, missing < missing_limit_);
    return paths.put(end, state, wrong, wrong < wrong_limit_);
  }
  [[gnu::always_inline]] std::size_t add_ascii_letter(StateList& paths, std::size_t end,
                                                      State state,
                                                      std::size_t label) const noexcept {
    return add_letter(paths, end, state, static_cast<char32_t>(label),
                      {costs_.missing[label], costs_.wrong[label]});
  }

  // Adds an attempt at the cheapest listed edit whose first byte is `label`.
  [[gnu::always_inline]] std::size_t add_attempt(StateList& attempts, std::size_t end, State state,
                                                 std::size_t label) const noexcept {
    return attempts.put(end, state, tag_ + EditPath::tag_of(0, 0, costs_.first_listed[label], 0),
                        costs_.listed[label] < too_dear_);
  }
  [[gnu::always_inline]] std::size_t add_removal(StateList& attempts, std::size_t end,
                                                 State state) const noexcept {
    return add_attempt(attempts, end, state,
                       is_after_missing_ ? TypedWord::kRemovalAfterMissing : TypedWord::kRemoval);
  }

 private:
  static constexpr std::uint32_t kJustMissing = EditPath::kHalfOfWrong + EditPath::kMissingLetter;

  static bool is_after_extra(EditPath path) noexcept {
    return path.edit() >= EditPath::kHalfOfWrong && path.edit() < kJustMissing;
  }
  // The marks, which are cheap to miss, all come before the digits.
  static bool is_after_dear_missing(EditPath path) noexcept {
    return path.edit() >= kJustMissing + '0';
  }

  const TypedWord::LabelCosts& costs_;
  Tag tag_;  // What the children's tags have in common: the parent's offset, number and cost.
  Tag limit_;
  TypedWord::Cost too_dear_;  // The least cost of an edit that exceeds the limit.
  Tag wrong_tag_;
  Tag wrong_limit_;
  Tag missing_limit_;
  bool is_after_missing_;
  bool has_little_room_;
};

}  // namespace minlex::spelling
