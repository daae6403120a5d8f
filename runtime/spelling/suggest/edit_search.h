#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdint>
#include <span>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "base/internal/utf8.h"
#include "minlex/graph.h"
#include "minlex/speller.h"
#include "runtime/internal/layout.h"
#include "runtime/internal/wide_characters.h"
#include "runtime/spelling/part_ends.h"
#include "runtime/spelling/suggest/edit_paths.h"
#include "runtime/spelling/suggest/typed_word.h"

namespace minlex::spelling {

// Receives the words that an EditSearch finds, and holds the bounds that its searches share.
class SearchContext {
 public:
  virtual ~SearchContext() = default;
  // Reports a word and the cost of one sequence of edits that leads to it. May lower `limit`.
  virtual void found(std::string_view word, int cost, bool is_compound) = 0;
  // Charges the steps taken so far to the caller's budget, and may throw. A search calls this every
  // few thousand steps.
  virtual void charge_budget() = 0;

  int limit = 0;        // The most that a word may cost.
  int extra_reach = 0;  // Added to the reach of every place in the typed word.
  std::int64_t steps_left = 0;
};

// Finds the words of a graph that are within a weighted edit distance of a typed word. This is a
// branch-and-bound search. A path follows the typed letters, and branches only where its cost so
// far leaves room for another edit. Paths are not merged, so a word may be reported once for each
// sequence of edits that leads to it, but the commonest repeats are left out: see TypedWord::Edit.
// The number of paths can grow exponentially with the cost limit, so the search also stops when
// `steps_left` runs out. Paths with fewer edits come first.
//
// Whether an edit is affordable, and whether an arc exists, cannot be predicted. So the search
// works on many paths at once, in passes that write every outcome and advance past only those that
// hold.
//
// If `classes` is given, the graph is a compound automaton, and each join between parts has a cost.
template <Graph G>
class EditSearch {
 public:
  // `paths` is scratch memory.
  // NOLINTNEXTLINE(*-member-init): arrays are written before they are read.
  EditSearch(const G& graph, const TypedWord& typed, SearchContext& context, EditPaths& paths,
             const std::vector<PartClass>* classes = nullptr)
      : graph_(graph),
        typed_(typed),
        model_(typed.model()),
        context_(context),
        paths_(paths),
        classes_(classes) {}

  void run() {
    paths_.start(graph_.root());
    set_stops();
    follow_typed_letters(0);
    for (std::size_t first = 0; first < paths_.size() && context_.steps_left > 0;) {
      const std::size_t end = std::min(paths_.size(), first + kPathsAtOnce);
      const std::size_t first_new = paths_.size();
      if (stops_limit_ != context_.limit) set_stops();
      branch(std::exchange(first, end), end);
      keep_viable(first_new);
      follow_typed_letters(first_new);
      context_.charge_budget();
    }
  }

 private:
  using Path = EditPaths::Path;
  using HeldGraph = std::conditional_t<Layout<G>, const G, const G&>;  // A copy stays in registers.

  static constexpr std::size_t kPathsAtOnce = 128;
  // A path that costs at most this tries other accents and capitals even if it has no room for any
  // other change of a letter.
  static constexpr int kCheapSoFar = 60;
  // A missing apostrophe, hyphen or full stop is cheap, and they all come before the digits.
  static constexpr std::uint32_t kFirstDearMissing = EditPaths::kMissingLetter + '0';
  static constexpr int kNoRoom = -TypedWord::kNever;

  // What the passes need of one place in the typed word.
  struct Stop {
    // The most that a path may cost here: at all, to try any edit, to try other letters, and to
    // be kept although the typed letter does not follow.
    std::int16_t most;
    std::int16_t most_to_branch;
    std::int16_t most_for_letters;
    std::int16_t most_to_stay;
    std::uint32_t first_edit;
    std::uint32_t step_of_removal;  // After this step, only a cheap letter may be missing.
    std::uint8_t first_byte;
    std::uint8_t size;  // Of the typed letter, or 0 at the end.
  };

  // A listed edit that a path can afford, and that may exist after it. The path's index is above
  // the edit's number.
  using Attempt = std::uint64_t;

  void set_stops() {
    stops_limit_ = context_.limit;
    const auto small = [](int cost) { return static_cast<std::int16_t>(cost); };
    for (std::uint32_t index = 0; index <= typed_.length(); ++index) {
      const TypedWord::Place& place = typed_.place(index);
      const int most = std::min(context_.limit, place.reach + context_.extra_reach);
      const bool is_case_free = place.capital_cost == 0;
      const int for_letters =
          std::max(most - place.cheapest_of_any_letter, std::min(most - 1, kCheapSoFar));
      stops_[index] = {
          small(most),
          small(is_case_free ? context_.limit : std::max(for_letters, most - place.cheapest)),
          small(is_case_free ? context_.limit : for_letters),
          small(is_case_free || classes_ != nullptr ? context_.limit : most - place.cheapest),
          place.first_edit,
          EditPaths::kFirstEdit + place.removal_before,
          static_cast<std::uint8_t>(place.bytes.empty() ? 0 : place.bytes.front()),
          static_cast<std::uint8_t>(place.bytes.size())};
    }
  }

  // Extends each path from `first` on along the typed letters, and reports those that spell a word.
  void follow_typed_letters(std::size_t first) {
    HeldGraph graph = graph_;
    for (std::size_t end = paths_.size(); first != end; first = std::exchange(end, paths_.size())) {
      context_.steps_left -= static_cast<std::int64_t>(end - first);
      if (end >= EditPaths::kMostParents) {
        context_.steps_left = 0;
        return;
      }
      Path* out = paths_.room_for(end - first);
      const Path* const paths = paths_.data();
      for (std::size_t index = first; index < end; ++index) {
        const Path path = paths[index];
        const Stop& stop = stops_[path.place()];
        State state = path.state;
        bool goes_on = try_step(graph, state, stop.first_byte);
        if (stop.size != 1) [[unlikely]]
          goes_on = stop.size == 0 ? report_if_word(index)
                                   : goes_on && walk(graph_, state,
                                                     typed_.place(path.place()).bytes.substr(1));
        *out = {state,
                path.tag_of_child(index, EditPaths::kTypedLetter) + EditPaths::tag_of(0, 0, 1, 0)};
        out += goes_on ? 1 : 0;
      }
      paths_.end_at(out);
    }
  }

  // Returns false, as no typed letter is left.
  bool report_if_word(std::size_t index) {
    if (classes_ == nullptr && graph_.is_final(paths_[index].state)) report(index, false);
    return false;
  }

  void report(std::size_t index, bool is_compound) {
    const int cost = paths_[index].cost();
    if (cost > context_.limit) return;
    if (const auto text = paths_.text_of(index, typed_)) context_.found(*text, cost, is_compound);
  }

  // Adds a path for each affordable edit of the paths from `first` to `end`.
  void branch(std::size_t first, std::size_t end) {
    assert(end - first <= kPathsAtOnce);
    // NOLINTBEGIN(*-member-init): they are written before they are read.
    std::array<std::uint32_t, kPathsAtOnce> chosen;
    std::array<std::uint64_t, kPathsAtOnce> labels;
    // NOLINTEND(*-member-init)
    std::size_t count = 0;
    const Path* const paths = paths_.data();
    for (auto index = static_cast<std::uint32_t>(first); index < end; ++index) {
      chosen[count] = index;
      count += paths[index].cost() <= stops_[paths[index].place()].most_to_branch ? 1 : 0;
    }
    count = add_letters(std::span(chosen).first(count), labels.data());
    try_listed_edits(std::span(chosen).first(count), labels.data());
    for (std::size_t index = first; index < end && classes_ != nullptr; ++index) add_joins(index);
  }

  // Sets `labels` to those of each path's state. Returns for how many paths the steps sufficed.
  [[gnu::noinline]] std::size_t add_letters(std::span<const std::uint32_t> chosen,
                                            std::uint64_t* labels) {
    HeldGraph graph = graph_;
    std::int64_t steps_left = context_.steps_left;
    std::size_t done = 0;
    for (; done < chosen.size() && steps_left >= 0; ++done)
      labels[done] = add_letters_after(graph, chosen[done], steps_left);
    context_.steps_left = steps_left;
    return done;
  }

  // Most listed edits fail at their first byte, so the state's labels rule them out.
  [[gnu::noinline]] void try_listed_edits(std::span<const std::uint32_t> chosen,
                                          const std::uint64_t* labels) {
    Attempt* attempt = attempts_.data();
    for (const std::uint32_t index : chosen) {
      const Path from = paths_[index];
      const Stop& stop = stops_[from.place()];
      const int room = stop.most - from.cost();
      const std::uint64_t own_labels = *labels++;
      const unsigned routes =
          (from.cost() <= stop.most_for_letters ? TypedWord::kTriesLetters : 0) +
          (from.step() >= kFirstDearMissing ? TypedWord::kAfterMissing : 0);
      Attempt next = (Attempt{index} << 32U) + stop.first_edit;
      for (const TypedWord::Edit* edits = &typed_.edit(stop.first_edit);;
           edits += TypedWord::kUsualEdits) {
        for (const TypedWord::Edit& edit : std::span(edits, TypedWord::kUsualEdits)) {
          *attempt = next++;
          const bool may_exist = (edit.first_labels & own_labels) != 0;
          attempt += both_hold(edit.cost_if_new[routes] <= room, may_exist) ? 1 : 0;
        }
        if (attempt >= &attempts_[kPathsAtOnce]) [[unlikely]]
          add_listed_edits({attempts_.data(), std::exchange(attempt, attempts_.data())});
        if (edits[TypedWord::kUsualEdits - 1].cost > room) break;
      }
    }
    add_listed_edits({attempts_.data(), attempt});
  }

  // Most texts have at most two bytes, so two steps are always taken and the right state is picked.
  void add_listed_edits(std::span<const Attempt> attempts) {
    HeldGraph graph = graph_;
    context_.steps_left -= std::ssize(attempts);
    Path* out = paths_.room_for(attempts.size());
    const Path* const paths = paths_.data();
    for (const Attempt attempt : attempts) {
      const std::size_t index = attempt >> 32U;
      const auto number = static_cast<std::uint32_t>(attempt);
      const TypedWord::Edit& edit = typed_.edit(number);
      const std::string_view text = typed_.text(edit);
      std::array<State, 3> states{paths[index].state, paths[index].state};
      const bool has_first = try_step(graph, states[1], static_cast<std::uint8_t>(text.data()[0]));
      const bool has_second =
          try_step(graph, states[2] = states[1], static_cast<std::uint8_t>(text.data()[1]));
      const std::size_t taken = std::min<std::size_t>(text.size(), 2);
      State state = states[taken];
      bool exists = unsigned{has_first} + unsigned{both_hold(has_first, has_second)} >= taken;
      if (text.size() > 2 && exists) exists = walk(graph_, state, text.substr(2));
      *out = {state, EditPaths::tag_of(index, EditPaths::kFirstEdit + number, edit.next,
                                       paths[index].cost() + edit.cost)};
      out += exists ? 1 : 0;
    }
    paths_.end_at(out);
  }

  // Tries each letter that the graph has after a path: as missing before the typed one, and in its
  // place. Returns the labels of the path's state, as TypedWord::Edit has them.
  [[gnu::always_inline]] std::uint64_t add_letters_after(const G& graph, std::size_t index,
                                                         std::int64_t& steps_left) {
    const Path from = paths_[index];
    const Stop& stop = stops_[from.place()];
    const bool tries_letters = from.cost() <= stop.most_for_letters;
    const int room = tries_letters ? stop.most - from.cost() : kNoRoom;
    const int room_to_replace = tries_letters ? std::max(room, 0) : kNoRoom;
    const int room_to_insert =
        from.step() == stop.step_of_removal ? std::min(room, little_room_ - 1) : room;
    const EditPaths::Tag tag = from.tag_of_child(index, 0);
    Path* out = paths_.room_for(2 * ErrorModel::kAscii);
    const auto add = [&](State state, char32_t letter, TypedWord::LetterCosts costs) {
      const EditPaths::Tag with_letter = tag + EditPaths::tag_of(0, letter, 0, 0);
      *out = {state,
              with_letter + EditPaths::tag_of(0, EditPaths::kMissingLetter, 0, costs.missing)};
      out += costs.missing <= room_to_insert ? 1 : 0;
      *out = {state, with_letter + EditPaths::tag_of(0, 0, 1, costs.wrong)};
      out += costs.wrong <= room_to_replace ? 1 : 0;
    };
    const TypedWord::AsciiCosts& ascii = typed_.ascii_costs(from.place());
    // With little room, so few letters are affordable that a branch on it is predicted well.
    const int most_to_try = room < little_room_ ? room_to_replace : INT16_MAX;
    std::uint64_t labels = 1;
    Arc arc = graph.first_arc(from.state);
    for (; arc != kNoArc && graph.label(arc) < ErrorModel::kAscii;
         arc = graph.next_arc(arc), --steps_left) {
      labels |= TypedWord::label_bit(graph.label(arc));
      const TypedWord::LetterCosts costs = ascii[graph.label(arc)];
      if (std::min(costs.missing, costs.wrong) <= most_to_try)
        add(graph.target(arc), graph.label(arc), costs);
    }
    paths_.end_at(out);
    if (arc == kNoArc) [[likely]]
      return labels;

    wide_letters_.clear();
    for (; arc != kNoArc; arc = graph.next_arc(arc)) {
      labels |= TypedWord::label_bit(graph.label(arc));
      if (room != kNoRoom) add_wide_characters(graph_, arc, Direction::kForward, wide_letters_);
    }
    out = paths_.room_for(2 * wide_letters_.all().size());
    for (const auto& [state, letter] : wide_letters_.all())
      add(state, letter, typed_.costs_of(from.place(), letter));
    paths_.end_at(out);
    steps_left -= 2 * std::ssize(wide_letters_.all());
    return labels;
  }

  // Tries to end a compound's part here: either another part follows, or the word is complete.
  void add_joins(std::size_t index) {
    const Path from = paths_[index];
    const int cost = from.cost() + std::max(1, model_.costs().compound);
    for_each_class(graph_, from.state, [&](std::size_t number, State after) {
      if (number >= classes_->size()) return;
      const Traits traits = (*classes_)[number].traits;
      if ((traits & (kForbidden | kNotSuggested)) != 0) return;
      if ((traits & kIsLast) != 0) {
        if (from.place() == typed_.length()) report(index, true);
      } else if (cost <= context_.limit) {
        Path* const out = paths_.room_for(1);
        *out = {after, EditPaths::tag_of(index, EditPaths::kNoText, from.place(), cost)};
        paths_.end_at(out + 1);
      }
    });
  }

  // Most new paths have no room for another edit and fail at the next typed letter, so those from
  // `first` on are dropped now.
  void keep_viable(std::size_t first) {
    HeldGraph graph = graph_;
    Path* out = paths_.room_for(0) - (paths_.size() - first);
    for (const Path path : std::span(out, paths_.size() - first)) {
      const Stop& stop = stops_[path.place()];
      State state = path.state;
      *out = path;
      out += unsigned{try_step(graph, state, stop.first_byte)} |
             unsigned{path.cost() <= stop.most_to_stay} |
             unsigned{both_hold(stop.size == 0, graph.is_final(path.state))};
    }
    paths_.end_at(out);
  }

  const G& graph_;
  const TypedWord& typed_;
  const ErrorModel& model_;
  SearchContext& context_;
  EditPaths& paths_;
  const std::vector<PartClass>* classes_;
  int stops_limit_ = 0;  // The limit from which `stops_` was computed.
  std::array<Stop, kMaxSpelledBytes + 1> stops_;
  int little_room_ = model_.costs().missing_vowel;
  std::array<Attempt, kPathsAtOnce + TypedWord::kUsualEdits> attempts_;
  CharacterArcs wide_letters_;
};

}  // namespace minlex::spelling
