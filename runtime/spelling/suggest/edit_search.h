#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <string_view>
#include <vector>

#include "minlex/speller.h"
#include "runtime/layout.h"
#include "runtime/spelling/part_ends.h"
#include "runtime/spelling/suggest/typed_word.h"
#include "runtime/utf8.h"

namespace minlex::spelling {

// What searches report to, and are bounded by.
class Findings {
 public:
  virtual ~Findings() = default;
  // May lower `limit`.
  virtual void found(std::string_view word, int cost, bool is_compound) = 0;
  // Called every few thousand steps, and may throw.
  virtual void settle() = 0;

  int limit = 0;  // The most that a word may cost.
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
      : graph_(graph), typed_(typed), findings_(findings), classes_(classes) {}

  void run() {
    open_.reserve(256);
    open_.push_back({graph_.root()});
    for (std::size_t paths = 1; !open_.empty() && findings_.steps_left > 0; ++paths) {
      if (paths % 256 == 0) findings_.settle();
      const Path path = open_.back();
      open_.pop_back();
      if (path.cost <= findings_.limit) follow(path);
    }
  }

 private:
  static constexpr std::size_t kLongest = 2 * kMaxSpelledBytes;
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
      const int room = std::min(findings_.limit, here.reach) - path.cost;
      if (room >= here.cheapest) try_edits(path, here, room);
      if (room >= here.cheapest || here.capital_cost == 0) try_letters(path, here, room);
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
  void open(const Path& path) {
    const TypedWord::Place& next = typed_.place(path.place);
    if (std::min(findings_.limit, next.reach) - path.cost < next.cheapest && classes_ == nullptr &&
        next.capital_cost != 0 &&
        (next.bytes.empty()
             ? !graph_.is_final(path.state)
             : graph_.find_arc(path.state, static_cast<std::uint8_t>(next.bytes[0])) == kNoArc)) {
      return;
    }
    open_.push_back(path);
  }

  void try_edits(const Path& from, const TypedWord::Place& here, int room) {
    for (std::uint32_t index = here.first_edit; index < here.end_edit; ++index) {
      const TypedWord::Edit& edit = typed_.edit(index);
      if (edit.cost > room) return;
      --findings_.steps_left;
      State state = from.state;
      if (from.kept + edit.text_size <= kLongest && walk(graph_, state, typed_.text(edit))) {
        open({state, from.cost + edit.cost, static_cast<std::uint16_t>(edit.next), from.kept,
              index});
      }
    }
  }

  void try_letters(const Path& from, const TypedWord::Place& here, int room) {
    for (Arc arc = graph_.first_arc(from.state); arc != kNoArc; arc = graph_.next_arc(arc)) {
      const std::uint8_t label = graph_.label(arc);
      if (label >= 0x80) {
        try_wide_letters(from, here, room, arc);
      } else if (label != 0) {
        try_letter(from, here, room, label, graph_.target(arc));
      }
    }
  }

  // Each character whose first byte is on `lead`.
  void try_wide_letters(const Path& from, const TypedWord::Place& here, int room, Arc lead) {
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
      if (meant.length != 0) try_letter(from, here, room, meant.code_point, state);
      arcs[depth] = graph_.next_arc(arcs[depth]);
    }
  }

  void try_letter(const Path& from, const TypedWord::Place& here, int room, char32_t meant,
                  State state) {
    --findings_.steps_left;
    const ErrorModel& model = typed_.model();
    const char32_t lower = typed_.casing().lower(meant);
    const int capital = lower != meant ? here.capital_cost : 0;
    const char32_t bare = letter(lower).bare;
    const std::size_t row = bare < ErrorModel::kAscii ? bare : 0;
    const int missing = std::max(1, model.missing()[row] + here.surcharge_before + capital);
    if (missing <= room) open({state, from.cost + missing, from.place, from.kept, kNoEdit, meant});
    if (here.bytes.empty() || meant == here.lower) return;
    int wrong = capital;
    if (lower != here.lower) {
      wrong += bare == here.bare ? model.costs().accent : (*here.wrong)[row] + here.surcharge;
    }
    if (wrong <= std::max(room, 0)) {
      open({state, from.cost + wrong, static_cast<std::uint16_t>(from.place + 1), from.kept,
            kNoEdit, meant});
    }
  }

  void try_joins(const Path& from) {
    const int cost = from.cost + std::max(1, typed_.model().costs().compound);
    for_each_class(graph_, from.state, [&](std::size_t number, State after) {
      if (number >= classes_->size()) return;
      const Traits traits = (*classes_)[number].traits;
      if ((traits & (kForbidden | kNotSuggested)) != 0) return;
      if ((traits & kIsLast) == 0) {
        if (cost <= findings_.limit) open_.push_back({after, cost, from.place, from.kept});
      } else if (from.place == typed_.length()) {
        findings_.found({word_.data(), from.kept}, from.cost, true);
      }
    });
  }

  const G& graph_;
  const TypedWord& typed_;
  Findings& findings_;
  const std::vector<PartClass>* classes_;
  std::vector<Path> open_;
  std::array<char, kLongest + 8> word_{};
};

}  // namespace minlex::spelling
