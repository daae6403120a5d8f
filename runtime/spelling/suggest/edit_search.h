#pragma once

#include <algorithm>
#include <array>
#include <bit>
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

// What searches report to, and are bounded by.
class Findings {
 public:
  virtual ~Findings() = default;
  // May lower `limit`.
  virtual void found(std::string_view word, int cost, bool is_compound) = 0;
  // Called every few thousand steps, and may throw.
  virtual void settle() = 0;

  int limit = 0;       // The most that a word may cost.
  int more_reach = 0;  // Than a place has by itself.
  std::int64_t steps_left = 0;
};

// Finds the words of a graph that a typed word is within a cost of. It follows the typed letters,
// one load each, and branches only where the cost so far leaves room for an edit. A word is
// reported once for each way to it.
//
// With `classes`, the graph is a compound automaton, and each join has a cost too.
template <Graph G>
class EditSearch {
 public:
  EditSearch(const G& graph, const TypedWord& typed, Findings& findings,
             const std::vector<PartClass>* classes = nullptr)
      : graph_(graph),
        typed_(typed),
        model_(typed.model()),
        findings_(findings),
        classes_(classes) {}

  void run() {
    open({graph_.root()});
    for (std::size_t paths = 1; open_count_ != 0 && findings_.steps_left > 0; ++paths) {
      if (paths % 256 == 0) findings_.settle();
      const Path path = open_[--open_count_];
      if (path.cost <= findings_.limit) follow(path);
    }
  }

 private:
  static constexpr std::size_t kLongest = 2 * kMaxSpelledBytes;
  // Up to this cost, a path looks for accents and capitals even with no room for other letters.
  static constexpr int kCheapSoFar = 60;
  static constexpr std::uint32_t kNoEdit = UINT32_MAX;

  // Its word is the first `kept` bytes of `word_`, and then an edit's text or a letter. Paths are
  // taken last in, first out, so those bytes are still there.
  struct Path {
    State state = 0;
    int cost = 0;
    std::uint16_t place = 0;
    std::uint16_t kept = 0;
    std::uint32_t edit = kNoEdit;
    char32_t letter = 0;
  };

  int most_at(const TypedWord::Place& place) const {
    return std::min(findings_.limit, place.reach + findings_.more_reach);
  }

  [[gnu::always_inline]] void open(const Path& path) {
    if (open_count_ == open_.size()) [[unlikely]]
      open_.resize(2 * open_count_);
    open_[open_count_++] = path;
  }

  void follow(Path path) {
    std::size_t size = path.kept;
    if (path.edit != kNoEdit) {
      for (const char byte : typed_.text(typed_.edit(path.edit))) word_[size++] = byte;
    } else if (path.letter != 0) {
      size = static_cast<std::size_t>(write_utf8(path.letter, &word_[size]) - word_.data());
    }
    for (; size < kLongest; ++path.place) {
      --findings_.steps_left;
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
          findings_.found({word_.data(), size}, path.cost, false);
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

  // Most paths have no room for another edit and fail at the next letter, so they are not kept.
  struct Gate {
    int most_to_edit_again;
    const TypedWord::Place& place;
  };

  Gate gate_at(std::uint32_t index) const {
    const TypedWord::Place& place = typed_.place(index);
    const bool is_always_open = classes_ != nullptr || place.capital_cost == 0;
    return {is_always_open ? INT_MAX : most_at(place) - place.cheapest, place};
  }

  [[gnu::always_inline]] bool passes(const Gate& gate, State state, int cost) const {
    if (cost <= gate.most_to_edit_again) return true;
    const std::string_view next = gate.place.bytes;
    return next.empty() ? graph_.is_final(state)
                        : graph_.find_arc(state, static_cast<std::uint8_t>(next[0])) != kNoArc;
  }

  void try_edits(const Path& from, const TypedWord::Place& here, int room) {
    for (std::uint32_t index = here.first_edit; index < here.end_edit; ++index) {
      const TypedWord::Edit& edit = typed_.edit(index);
      if (edit.cost > room) return;
      --findings_.steps_left;
      State state = from.state;
      if (from.kept + edit.text_size <= kLongest && walk(graph_, state, typed_.text(edit)) &&
          passes(gate_at(edit.next), state, from.cost + edit.cost)) {
        open({state, from.cost + edit.cost, static_cast<std::uint16_t>(edit.next), from.kept,
              index});
      }
    }
  }

  // The letter that was meant here, in the forms that its costs depend on.
  struct Meant {
    char32_t letter;
    char32_t lower;
    char32_t bare;
    State state;
  };
  // The two ways to take any letter: as missing before the typed one, or in its stead.
  struct Turn {
    const Path& from;
    int room;
    Gate here;
    Gate next;
  };

  void try_letters(const Path& from, int room) {
    const Turn turn{from, room, gate_at(from.place),
                    gate_at(std::min<std::uint32_t>(from.place + 1, typed_.length()))};
    const char32_t lower_i = typed_.casing().lower(U'I');
    std::int64_t steps = 0;
    for (Arc arc = graph_.first_arc(from.state); arc != kNoArc;
         arc = graph_.next_arc(arc), ++steps) {
      const char32_t label = graph_.label(arc);
      if (label >= 0x80) [[unlikely]] {
        try_wide_letters(turn, arc);
      } else if (label != 0) {
        const char32_t lower = label - 'A' < 26 ? label | 0x20U : label;
        try_letter(turn, {label, label == 'I' ? lower_i : lower, lower, graph_.target(arc)});
      }
    }
    findings_.steps_left -= steps;
  }

  // Each character whose first byte is on `lead`.
  void try_wide_letters(const Turn& turn, Arc lead) {
    const auto length = static_cast<std::size_t>(std::countl_one(graph_.label(lead)));
    if (length < 2 || length > 4) return;
    std::array<Arc, 4> arcs{lead, graph_.first_arc(graph_.target(lead))};
    std::array<char, 4> bytes{static_cast<char>(graph_.label(lead))};
    for (std::size_t depth = 1; depth != 0 && --findings_.steps_left > 0;) {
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
      if (meant.length != 0) try_letter(turn, {meant.code_point, lower, letter(lower).bare, state});
      arcs[depth] = graph_.next_arc(arcs[depth]);
    }
  }

  [[gnu::always_inline]] void try_letter(const Turn& turn, const Meant& meant) {
    const Path& from = turn.from;
    const TypedWord::Place& here = turn.here.place;
    const int capital = meant.lower != meant.letter ? here.capital_cost : 0;
    const std::size_t row = meant.bare < ErrorModel::kAscii ? meant.bare : 0;
    const int missing = model_.missing()[row] + here.surcharge_before + capital;
    if (missing <= turn.room && passes(turn.here, meant.state, from.cost + missing)) {
      open({meant.state, from.cost + missing, from.place, from.kept, kNoEdit, meant.letter});
    }
    if (here.bytes.empty() || meant.letter == here.lower) return;
    int wrong = capital;
    if (meant.lower != here.lower) {
      wrong +=
          meant.bare == here.bare ? model_.costs().accent : (*here.wrong)[row] + here.surcharge;
    }
    if (wrong <= std::max(turn.room, 0) && passes(turn.next, meant.state, from.cost + wrong)) {
      open({meant.state, from.cost + wrong, static_cast<std::uint16_t>(from.place + 1), from.kept,
            kNoEdit, meant.letter});
    }
  }

  void try_joins(const Path& from) {
    const int cost = from.cost + std::max(1, model_.costs().compound);
    for_each_class(graph_, from.state, [&](std::size_t number, State after) {
      if (number >= classes_->size()) return;
      const Traits traits = (*classes_)[number].traits;
      if ((traits & (kForbidden | kNotSuggested)) != 0) return;
      if ((traits & kIsLast) == 0) {
        if (cost <= findings_.limit) open({after, cost, from.place, from.kept});
      } else if (from.place == typed_.length()) {
        findings_.found({word_.data(), from.kept}, from.cost, true);
      }
    });
  }

  const G& graph_;
  const TypedWord& typed_;
  const ErrorModel& model_;
  Findings& findings_;
  const std::vector<PartClass>* classes_;
  std::vector<Path> open_ = std::vector<Path>(64);
  std::size_t open_count_ = 0;
  std::array<char, kLongest + 8> word_{};
};

}  // namespace minlex::spelling
