#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <climits>
#include <cstdint>
#include <string_view>
#include <vector>

#include "base/internal/utf8.h"
#include "minlex/graph.h"
#include "minlex/speller.h"
#include "runtime/spelling/part_ends.h"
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
// depth-first branch-and-bound search. A path follows the typed letters, at one arc lookup for each
// byte, and branches only where its cost so far leaves room for another edit. Paths are not merged,
// so a word is reported once for each sequence of edits that leads to it. The number of paths can
// grow exponentially with the cost limit, so the search also stops when `steps_left` runs out.
//
// If `classes` is given, the graph is a compound automaton, and each join between parts has a cost.
template <Graph G>
class EditSearch {
 public:
  EditSearch(const G& graph, const TypedWord& typed, SearchContext& context,
             const std::vector<PartClass>* classes = nullptr)
      : graph_(graph), typed_(typed), model_(typed.model()), context_(context), classes_(classes) {}

  void run() {
    open({graph_.root()});
    for (std::size_t paths = 1; open_count_ != 0 && context_.steps_left > 0; ++paths) {
      if (paths % 256 == 0) context_.charge_budget();
      const Path path = open_[--open_count_];
      if (path.cost <= context_.limit) follow(path);
    }
  }

 private:
  static constexpr std::size_t kLongest = 2 * kMaxSpelledBytes;
  // A path that costs at most this tries other accents and capitals even if it has no room for any
  // other change of a letter.
  static constexpr int kCheapSoFar = 60;
  static constexpr std::uint32_t kNoEdit = UINT32_MAX;

  // A branch that is still to be followed. Its text is the first `kept` bytes of `word_`, followed
  // by an edit's text or by one letter. Paths are taken last in, first out, so those bytes are
  // still intact when the path is taken.
  struct Path {
    State state = 0;
    int cost = 0;
    std::uint16_t place = 0;
    std::uint16_t kept = 0;
    std::uint32_t edit = kNoEdit;
    char32_t letter = 0;
  };

  // Returns the most that a path may cost at `place`.
  int most_at(const TypedWord::Place& place) const {
    return std::min(context_.limit, place.reach + context_.extra_reach);
  }

  [[gnu::always_inline]] void open(const Path& path) {
    if (open_count_ == open_.size()) [[unlikely]]
      open_.resize(2 * open_count_);
    open_[open_count_++] = path;
  }

  // Extends `path` along the typed letters, and pushes a branch for each affordable edit on the
  // way.
  void follow(Path path) {
    assert(path.kept < kLongest && path.place <= typed_.length());
    std::size_t size = path.kept;
    if (path.edit != kNoEdit) {
      for (const char byte : typed_.text(typed_.edit(path.edit))) word_[size++] = byte;
    } else if (path.letter != 0) {
      size = static_cast<std::size_t>(write_utf8(path.letter, &word_[size]) - word_.data());
    }
    for (; size < kLongest; ++path.place) {
      --context_.steps_left;
      const TypedWord::Place& here = typed_.place(path.place);
      path.kept = static_cast<std::uint16_t>(size);
      const int room = most_at(here) - path.cost;
      if (room >= here.cheapest) try_edits(path, here, room);
      if (room >= here.cheapest_of_any_letter || here.capital_cost == 0 ||
          (room > 0 && path.cost <= kCheapSoFar))
        try_letters(path, room);
      if (classes_ != nullptr) try_joins(path);
      if (here.bytes.empty()) {
        if (classes_ == nullptr && graph_.is_final(path.state)) {
          context_.found({word_.data(), size}, path.cost, false);
        }
        return;
      }
      for (const char byte : here.bytes) {
        const Arc arc = graph_.find_arc(path.state, static_cast<std::uint8_t>(byte));
        if (arc == kNoArc) return;
        path.state = graph_.target(arc);
        word_[size++] = byte;
      }
    }
  }

  // A one-byte lookahead at a place. Most new paths have no room for another edit and fail at the
  // next typed letter, so testing that letter first avoids pushing them.
  struct Lookahead {
    int most_to_edit_again;
    const TypedWord::Place& place;
  };

  Lookahead lookahead_at(std::uint32_t index) const {
    const TypedWord::Place& place = typed_.place(index);
    const bool is_always_open = classes_ != nullptr || place.capital_cost == 0;
    return {is_always_open ? INT_MAX : most_at(place) - place.cheapest, place};
  }

  [[gnu::always_inline]] bool is_viable(const Lookahead& lookahead, State state, int cost) const {
    if (cost <= lookahead.most_to_edit_again) return true;
    const std::string_view next = lookahead.place.bytes;
    return next.empty() ? graph_.is_final(state)
                        : graph_.find_arc(state, static_cast<std::uint8_t>(next[0])) != kNoArc;
  }

  // Tries the edits that TypedWord has listed for this place, cheapest first, while they fit
  // `room`.
  void try_edits(const Path& from, const TypedWord::Place& here, int room) {
    for (std::uint32_t index = here.first_edit; index < here.end_edit; ++index) {
      const TypedWord::Edit& edit = typed_.edit(index);
      assert(edit.cost > 0);
      if (edit.cost > room) return;
      --context_.steps_left;
      State state = from.state;
      if (from.kept + edit.text_size <= kLongest && walk(graph_, state, typed_.text(edit)) &&
          is_viable(lookahead_at(edit.next), state, from.cost + edit.cost)) {
        open({state, from.cost + edit.cost, static_cast<std::uint16_t>(edit.next), from.kept,
              index});
      }
    }
  }

  // A letter that may have been meant here, in the forms that its cost depends on, and the state
  // that it leads to.
  struct Meant {
    char32_t letter;
    char32_t lower;
    char32_t bare;
    State state;
  };
  // What try_letter() needs to know about the current place. A letter can be missing before the
  // typed one, which stays at `here`, or it can replace the typed one, which moves on to `next`.
  struct LetterSite {
    const Path& from;
    int room;
    Lookahead here;
    Lookahead next;
  };

  // Tries each letter that the graph has at this state, as missing and as a replacement.
  void try_letters(const Path& from, int room) {
    const LetterSite site{from, room, lookahead_at(from.place),
                          lookahead_at(std::min<std::uint32_t>(from.place + 1, typed_.length()))};
    const char32_t lower_i = typed_.casing().lower(U'I');
    std::int64_t steps = 0;
    for (Arc arc = graph_.first_arc(from.state); arc != kNoArc;
         arc = graph_.next_arc(arc), ++steps) {
      const char32_t label = graph_.label(arc);
      if (label >= 0x80) [[unlikely]] {
        try_wide_letters(site, arc);
      } else if (label != 0) {
        const char32_t lower = label - 'A' < 26 ? label | 0x20U : label;
        try_letter(site, {label, label == 'I' ? lower_i : lower, lower, graph_.target(arc)});
      }
    }
    context_.steps_left -= steps;
  }

  // Tries each multi-byte character whose first byte is the label of `lead`.
  void try_wide_letters(const LetterSite& site, Arc lead) {
    const auto length = static_cast<std::size_t>(std::countl_one(graph_.label(lead)));
    if (length < 2 || length > 4) return;
    std::array<Arc, 4> arcs{lead, graph_.first_arc(graph_.target(lead))};
    std::array<char, 4> bytes{static_cast<char>(graph_.label(lead))};
    for (std::size_t depth = 1; depth != 0 && --context_.steps_left > 0;) {
      if (arcs[depth] == kNoArc) {
        if (--depth != 0) arcs[depth] = graph_.next_arc(arcs[depth]);
        continue;
      }
      bytes[depth] = static_cast<char>(graph_.label(arcs[depth]));
      const State state = graph_.target(arcs[depth]);
      if (depth + 1 < length) {
        arcs[++depth] = graph_.first_arc(state);
        continue;
      }
      const Utf8Character meant = decode_utf8({bytes.data(), length});
      const char32_t lower = typed_.casing().lower(meant.code_point);
      if (meant.length != 0) try_letter(site, {meant.code_point, lower, letter(lower).bare, state});
      arcs[depth] = graph_.next_arc(arcs[depth]);
    }
  }

  [[gnu::always_inline]] void try_letter(const LetterSite& site, const Meant& meant) {
    const Path& from = site.from;
    const TypedWord::Place& here = site.here.place;
    const int capital = meant.lower != meant.letter ? here.capital_cost : 0;
    const std::size_t row = meant.bare < ErrorModel::kAscii ? meant.bare : 0;
    const int missing = model_.missing()[row] + here.surcharge_before + capital;
    if (missing <= site.room && is_viable(site.here, meant.state, from.cost + missing)) {
      open({meant.state, from.cost + missing, from.place, from.kept, kNoEdit, meant.letter});
    }
    if (here.bytes.empty() || meant.letter == here.lower) return;
    int wrong = capital;
    if (meant.lower != here.lower) {
      wrong +=
          meant.bare == here.bare ? model_.costs().accent : (*here.wrong)[row] + here.surcharge;
    }
    if (wrong <= std::max(site.room, 0) && is_viable(site.next, meant.state, from.cost + wrong)) {
      open({meant.state, from.cost + wrong, static_cast<std::uint16_t>(from.place + 1), from.kept,
            kNoEdit, meant.letter});
    }
  }

  // Tries to end a compound's part here: either another part follows, or the word is complete.
  void try_joins(const Path& from) {
    const int cost = from.cost + std::max(1, model_.costs().compound);
    for_each_class(graph_, from.state, [&](std::size_t number, State after) {
      if (number >= classes_->size()) return;
      const Traits traits = (*classes_)[number].traits;
      if ((traits & (kForbidden | kNotSuggested)) != 0) return;
      if ((traits & kIsLast) == 0) {
        if (cost <= context_.limit) open({after, cost, from.place, from.kept});
      } else if (from.place == typed_.length()) {
        context_.found({word_.data(), from.kept}, from.cost, true);
      }
    });
  }

  const G& graph_;
  const TypedWord& typed_;
  const ErrorModel& model_;
  SearchContext& context_;
  const std::vector<PartClass>* classes_;
  std::vector<Path> open_ = std::vector<Path>(64);
  std::size_t open_count_ = 0;
  std::array<char, kLongest + 8> word_{};
};

}  // namespace minlex::spelling
