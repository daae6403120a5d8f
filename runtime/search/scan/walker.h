#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "minlex/graph.h"
#include "minlex/scan.h"
#include "runtime/internal/short_words.h"
#include "runtime/search/scan/scan_work.h"

namespace minlex {

// Reads a text byte by byte in a dictionary, as FoldedTrie reads it character by character.
class ExactStepper {
 public:
  static constexpr std::size_t kLookahead = 0;

  explicit ExactStepper(const Dictionary& dictionary) : graph_(dictionary) {}

  State root() const noexcept { return graph_.root(); }
  bool is_final(State state) const noexcept { return graph_.is_final(state); }
  std::size_t step(State& state, std::string_view text) const noexcept {
    return walk(graph_, state, text.substr(0, 1)) ? 1 : 0;
  }

 private:
  DictionaryGraph graph_;
};

[[noreturn]] inline void refuse_long_occurrence() {
  throw Error(ErrorCode::kLimit,
              "a word would span over " + std::to_string(kMaxOccurrenceBytes >> 10U) +
                  " KiB of the text; split the text, or bound the pattern's length");
}

// A place that a walk has reached.
struct WalkStop {
  State state;
  std::size_t length;
};

struct WalkResult {
  std::span<const WalkStop> word_ends;  // Shortest first. Valid until the next walk.
  bool has_reached_end;                 // Of the text.
};

// Walks from one position of a text after another, as far as the dictionary goes.
//
// In a text that repeats itself along a long word, each walk would go most of the way again. So
// long walks are remembered by their first bytes, and a later one starts where its text first
// differs. If the distance between the two starts is the same as the last time, most of that
// comparison is known too, as in the Z algorithm. Each start then costs constant time on average.
template <typename Stepper>
class Walker {
 public:
  // `stepper` and `work` must outlive the walker.
  Walker(Stepper& stepper, ScanWork& work) : stepper_(stepper), work_(work) {}

  // Forgets all walks. Call it too when the stepper has forgotten its states.
  void reset(std::string_view text) {
    text_ = text;
    for (Walk& walk : remembered_) walk.restart(0);
  }

  bool was_last_walk_long() const noexcept { return was_long_; }

  // Each start must be greater than the one before. `is_long` says that the walk is likely to be.
  WalkResult walk_from(std::size_t start, bool is_long) {
    const std::string_view rest = text_.substr(start);
    if (rest.size() <= kShortWordBytes || !(is_long || was_long_)) {
      State state = stepper_.root();
      std::size_t count = 0;
      for (std::size_t length = 0; length < kShortWordBytes || length == rest.size();) {
        const std::size_t size =
            length == rest.size() ? 0 : stepper_.step(state, rest.substr(length));
        if (size == 0) return {{short_ends_.data(), count}, length == rest.size()};
        length += size;
        short_ends_[count] = {state, length};
        count += stepper_.is_final(state) ? 1 : 0;
      }
    }
    const Walk& walk = walk_far(start);
    was_long_ = walk.length() >= kShortWordBytes;
    return {walk.word_ends, walk.length() == rest.size()};
  }

 private:
  struct Walk {
    std::size_t length() const noexcept { return path.empty() ? 0 : path.back().length; }
    void restart(std::size_t new_start) {
      start = new_start;
      shift = repeated = 0;
      path.clear();
      word_ends.clear();
    }

    std::size_t start = 0;
    // The `repeated` bytes at `start` are known to equal those that are `shift` bytes earlier.
    std::size_t shift = 0;
    std::size_t repeated = 0;
    std::vector<WalkStop> path;
    std::vector<WalkStop> word_ends;
  };

  const Walk& walk_far(std::size_t start) {
    constexpr std::size_t kSlots = 32;
    remembered_.resize(kSlots);
    Walk& known =
        remembered_[std::hash<std::string_view>()(text_.substr(start, kShortWordBytes)) % kSlots];
    const std::size_t common = common_length(known, start);
    // A walk that parts early must not displace a long one that may still be of use.
    if (2 * common < known.length() && start < known.start + known.length()) {
      unremembered_.restart(start);
      extend(unremembered_);
      if (unremembered_.length() <= known.length()) return unremembered_;
      std::swap(unremembered_, known);
      return known;
    }
    known.shift = start - known.start;
    known.start = start;
    known.repeated = common;
    for (std::vector<WalkStop>* stops : {&known.path, &known.word_ends}) {
      while (!stops->empty() && stops->back().length + Stepper::kLookahead > common)
        stops->pop_back();
    }
    extend(known);
    return known;
  }

  // Returns how many of the bytes that `walk` has read are also at `start`.
  std::size_t common_length(const Walk& walk, std::size_t start) {
    const std::string_view here = text_.substr(start, walk.length());
    const bool is_in_step = start - walk.start == walk.shift && walk.repeated > walk.shift;
    const std::size_t known = is_in_step ? std::min(walk.repeated - walk.shift, here.size()) : 0;
    const auto end =
        std::mismatch(here.begin() + known, here.end(), text_.begin() + walk.start + known).first;
    const auto common = static_cast<std::size_t>(end - here.begin());
    work_.spend((common - known) / 4);
    return common;
  }

  void extend(Walk& walk) {
    const std::string_view rest = text_.substr(walk.start);
    WalkStop at = walk.path.empty() ? WalkStop{stepper_.root(), 0} : walk.path.back();
    const std::size_t first_length = at.length;
    while (at.length < rest.size()) {
      const std::size_t size = stepper_.step(at.state, rest.substr(at.length));
      if (size == 0) break;
      at.length += size;
      if (at.length > kMaxOccurrenceBytes) refuse_long_occurrence();
      walk.path.push_back(at);
      if (stepper_.is_final(at.state)) walk.word_ends.push_back(at);
    }
    constexpr std::uint64_t kStepsForAByte = 4;
    work_.spend(kStepsForAByte * (at.length - first_length));
  }

  Stepper& stepper_;
  ScanWork& work_;
  std::string_view text_;
  bool was_long_ = false;
  std::array<WalkStop, kShortWordBytes> short_ends_{};
  std::vector<Walk> remembered_;
  Walk unremembered_;
};

}  // namespace minlex
