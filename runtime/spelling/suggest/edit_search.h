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

#include "minlex/graph.h"
#include "runtime/internal/layout.h"
#include "runtime/internal/wide_characters.h"
#include "runtime/spelling/part_ends.h"
#include "runtime/spelling/suggest/branching.h"
#include "runtime/spelling/suggest/edit_paths.h"
#include "runtime/spelling/suggest/typed_word.h"

namespace minlex::spelling {

// Receives the words that an EditSearch finds, and holds the bounds that its searches share.
class SearchContext : public SearchBounds {
 public:
  virtual ~SearchContext() = default;
  // Reports a word and the cost of one sequence of edits that leads to it. May lower `limit`.
  virtual void found(std::string_view word, int cost, bool is_compound) = 0;
  // Charges the steps taken so far to the caller's budget, and may throw. A search calls this every
  // few thousand steps.
  virtual void charge_budget() = 0;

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
// works on many paths at once, in three passes that write every outcome and keep those that hold:
// - list_arcs() makes the children of some parents. A listed edit only gets as far as its first
//   byte, as an "attempt".
// - finish_attempts() reads the rest of those edits.
// - follow_typed_bytes() extends the children, and picks the later parents from them.
//
// If `classes` is given, the graph is a compound automaton, and each join between parts has a cost.
template <Graph G>
class EditSearch {
 public:
  // `parents` is scratch memory.
  // NOLINTNEXTLINE(*-member-init): arrays are written before they are read.
  EditSearch(const G& graph, const TypedWord& typed, SearchContext& context, ParentPaths& parents,
             const std::vector<PartClass>* classes = nullptr)
      : graph_(graph),
        typed_(typed),
        context_(context),
        parents_(parents),
        classes_(classes),
        stops_(typed.lower().size() + 1) {}

  void run() {
    const EditPath empty{graph_.root(), EditPath::tag_of(0, 0, EditPath::kNoText, 0)};
    parents_.start(empty);
    running_.size = running_.put(0, empty.state, empty.tag, true);
    update_stops();
    follow_typed_bytes();
    for (std::size_t first = 1; first < parents_.size() && context_.steps_left > 0;) {
      const std::size_t end = std::min(parents_.size(), first + kPathsAtOnce);
      if (stops_limit_ != context_.limit) update_stops();
      branch(std::exchange(first, end), end);
      follow_typed_bytes();
      context_.charge_budget();
    }
  }

 private:
  using Tag = EditPath::Tag;
  using HeldGraph = std::conditional_t<Layout<G>, const G, const G&>;  // A copy stays in registers.

  static constexpr std::size_t kPathsAtOnce = 128;
  // Each arc of a parent adds at most one attempt and, if it is ASCII, two running paths.
  static constexpr std::size_t kMostForAParent = 2 * (TypedWord::kLabels + 1);

  void update_stops() {
    stops_limit_ = context_.limit;
    set_stops(stops_, typed_, context_, classes_ != nullptr ? context_.limit - join_cost() : -1);
  }

  int join_cost() const noexcept { return std::max(1, typed_.model().costs().compound); }

  // Extends the running paths along the typed bytes for as long as they can be, and reports those
  // that spell a word. On the way, keeps as parents those that have room for another edit.
  [[gnu::noinline]] void follow_typed_bytes() {
    HeldGraph graph = graph_;
    const Stop* const stops = stops_.data();
    const std::size_t end = typed_.lower().size();
    for (std::size_t count = std::exchange(running_.size, 0); count != 0;) {
      if (parents_.size() + count >= EditPath::kParents) {
        context_.steps_left = std::min<std::int64_t>(context_.steps_left, 0);
        return;
      }
      EditPath* const parents = parents_.room_for(count);
      std::size_t added = 0;
      std::size_t running = 0;
      for (std::size_t i = 0; i < count; ++i) {
        EditPath path{running_.states[i], running_.tags[i]};
        const Stop& stop = stops[path.offset()];
        parents[added] = path;
        added += path.tag < stop.to_be_parent ? 1 : 0;
        if (path.offset() == end) [[unlikely]] {
          report_if_word(path);
          continue;
        }
        const bool goes_on = try_step(graph, path.state, stop.byte);
        running = running_.put(running, path.state, path.tag_after_typed_byte(), goes_on);
      }
      parents_.end_at(parents + added);
      count = running;
      context_.steps_left -= static_cast<std::int64_t>(added + running);
    }
  }

  void make_room_to_run(std::size_t count) {
    if (!running_.has_room_for(count)) [[unlikely]]
      follow_typed_bytes();
  }

  [[gnu::noinline]] void report_if_word(EditPath path) {
    bool is_word = classes_ == nullptr && graph_.is_final(path.state);
    for_each_part_end(path.state, [&](bool is_last, State /*after*/) { is_word |= is_last; });
    if (!is_word || path.cost() > context_.limit) return;
    if (const auto text = parents_.text_of(path, typed_))
      context_.found(*text, path.cost(), classes_ != nullptr);
  }

  // Calls use(whether it is the last, the state after it) for each part of a compound that ends at
  // `state` and may be suggested.
  void for_each_part_end(State state, const auto& use) const {
    if (classes_ == nullptr) return;
    for_each_class(graph_, state, [&](std::size_t number, State after) {
      if (number >= classes_->size()) return;
      const Traits traits = (*classes_)[number].traits;
      if ((traits & (kForbidden | kNotSuggested)) == 0) use((traits & kIsLast) != 0, after);
    });
  }

  // Adds a running path for each affordable edit of the parents from `first` to `end`.
  void branch(std::size_t first, std::size_t end) {
    assert(end - first <= kPathsAtOnce);
    // NOLINTNEXTLINE(*-member-init): it is written before it is read.
    std::array<std::uint32_t, kPathsAtOnce> chosen;
    std::size_t count = 0;
    // Later parents tend to be deeper and to have fewer children, so they go first in case the
    // steps run out.
    for (std::size_t index = end; index-- != first;) {
      chosen[count] = static_cast<std::uint32_t>(index);
      const EditPath path = parents_[index];
      count += path.tag < stops_[path.offset()].to_edit ? 1 : 0;
      if constexpr (requires { graph_.prefetch_first_arc(path.state); })
        graph_.prefetch_first_arc(path.state);
    }
    list_arcs(std::span(chosen).first(count));
    finish_attempts();
    for (std::size_t index = first; index < end && classes_ != nullptr; ++index) add_joins(index);
  }

  // Tries each letter that the graph has after each chosen parent: as missing before the typed one,
  // in its place, and as the start of a listed edit.
  [[gnu::noinline]] void list_arcs(std::span<const std::uint32_t> chosen) {
    HeldGraph graph = graph_;
    for (const std::size_t index : chosen) {
      if (!attempts_.has_room_for(kMostForAParent)) [[unlikely]]
        finish_attempts();
      make_room_to_run(kMostForAParent);
      const State state = parents_[index].state;
      const Branching branching = branching_of(index);
      attempts_.size = branching.add_removal(attempts_, attempts_.size, state);
      const Arc rest = branching.has_little_room()
                           ? list_ascii_arcs<true>(graph, state, branching)
                           : list_ascii_arcs<false>(graph, state, branching);
      if (rest != kNoArc) list_wide_arcs(rest, index);
      if (context_.steps_left < 0) [[unlikely]]
        return;
    }
  }

  [[gnu::always_inline]] Branching branching_of(std::size_t index) const noexcept {
    return {parents_[index], index, stops_[parents_[index].offset()], little_room_};
  }

  // Returns the state's first arc that is not ASCII, if any.
  template <bool kHasLittleRoom>
  [[gnu::always_inline]] Arc list_ascii_arcs(const G& graph, State state,
                                             const Branching& branching) {
    std::size_t running = running_.size;
    std::size_t attempts = attempts_.size;
    std::int64_t steps = 0;
    Arc arc = graph.first_arc(state);
    for (; arc != kNoArc; arc = graph.next_arc(arc), ++steps) {
      const std::size_t label = graph.label(arc);
      if (label >= ErrorModel::kAscii) break;
      // With little room, so few letters are affordable that this branch is predicted well.
      if (kHasLittleRoom && !branching.may_afford(label)) [[likely]]
        continue;
      running = branching.add_ascii_letter(running_, running, graph.target(arc), label);
      attempts = branching.add_attempt(attempts_, attempts, graph.target(arc), label);
    }
    running_.size = running;
    attempts_.size = attempts;
    context_.steps_left -= steps;
    return arc;
  }

  // Lists `arc` and those after it, which start the letters outside ASCII.
  [[gnu::noinline, gnu::flatten]] void list_wide_arcs(Arc arc, std::size_t index) {
    HeldGraph graph = graph_;
    const Branching branching = branching_of(index);
    const TypedWord::Place& place = *stops_[parents_[index].offset()].place;
    const ErrorModel& model = typed_.model();
    // With little room, only a few letters are affordable, and most lead bytes start none of them.
    ErrorModel::RowSet rows = branching.has_little_room() ? place.cheap_rows : ErrorModel::kAllRows;
    if (!branching.tries_letters()) rows = 0;
    std::int64_t steps = 0;
    const auto try_letter = [&](State state, char32_t letter) {
      steps += 2;
      const ErrorModel::MeantLetter meant = model.meant_letter(letter);
      if ((ErrorModel::row_bit(meant.row) & rows) == 0) return;
      make_room_to_run(2);
      running_.size = branching.add_letter(running_, running_.size, state, letter,
                                           typed_.costs_of(place, meant));
    };
    for (; arc != kNoArc; arc = graph.next_arc(arc)) {
      const std::uint8_t lead = graph.label(arc);
      attempts_.size = branching.add_attempt(attempts_, attempts_.size, graph.target(arc), lead);
      if ((model.rows_with_lead(lead) & rows) != 0)
        for_each_wide_character<Direction::kForward>(graph, arc, try_letter);
    }
    context_.steps_left -= steps;
  }

  // Reads the rest of each attempt's text, and goes on to the dearer edits with the same first
  // byte.
  [[gnu::noinline]] void finish_attempts() {
    HeldGraph graph = graph_;
    std::size_t count = std::exchange(attempts_.size, 0);
    while (count != 0 && context_.steps_left >= 0) {
      context_.steps_left -= static_cast<std::int64_t>(count);
      make_room_to_run(count);
      std::size_t running = running_.size;
      std::size_t kept = 0;
      for (std::size_t i = 0; i < count; ++i) {
        const EditPath attempt{attempts_.states[i], attempts_.tags[i]};
        const Stop& stop = stops_[attempt.offset()];
        const TypedWord::Edit& edit = stop.edits[attempt.edit()];
        const bool is_repeat = both_hold(edit.is_wrong_letter, attempt.tag < stop.to_try_letters);
        State state = attempt.state;
        const bool exists = read_after_first_byte(graph, state, edit);
        running =
            running_.put(running, state, attempt.tag_after(edit), both_hold(exists, !is_repeat));
        const Tag with_dearer_cost = attempt.tag + EditPath::tag_of(0, 0, 0, edit.dearer_cost);
        kept = attempts_.put(kept, attempt.state, attempt.tag_with_edit(edit.dearer),
                             with_dearer_cost < stop.to_afford);
      }
      running_.size = running;
      count = kept;
    }
  }

  // Most texts have at most two bytes, so one step is always taken and the right state is picked.
  [[gnu::always_inline]] bool read_after_first_byte(const G& graph, State& state,
                                                    const TypedWord::Edit& edit) const {
    const bool needs_step = edit.text_size >= 2;
    State second = state;
    const bool fails = both_hold(!try_step(graph, second, edit.second_byte), needs_step);
    state ^= (state ^ second) & (0 - State{needs_step});
    if (both_hold(edit.text_size > 2, !fails))
      return walk(graph_, state, typed_.text(edit).substr(2));
    return !fails;
  }

  // Tries to end a compound's part after a parent, and to start another.
  void add_joins(std::size_t index) {
    const EditPath from = parents_[index];
    const int cost = from.cost() + join_cost();
    if (cost > context_.limit) return;
    for_each_part_end(from.state, [&](bool is_last, State after) {
      make_room_to_run(1);
      running_.size =
          running_.put(running_.size, after,
                       EditPath::tag_of(from.offset(), index, EditPath::kNoText, cost), !is_last);
    });
  }

  const G& graph_;
  const TypedWord& typed_;
  SearchContext& context_;
  ParentPaths& parents_;
  const std::vector<PartClass>* classes_;
  int stops_limit_ = 0;      // The limit from which `stops_` was computed.
  std::vector<Stop> stops_;  // By offset.
  int little_room_ = typed_.model().little_room();
  StateList running_;  // The paths that are following the typed bytes, with their tags.
  // Their tags have the edit's number at its place, but lack its cost and the bytes it replaces.
  StateList attempts_;
};

}  // namespace minlex::spelling
