#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "base/internal/utf8.h"
#include "minlex/graph.h"
#include "runtime/internal/wide_characters.h"
#include "runtime/spelling/suggest/phonetic_machine.h"

namespace minlex::spelling {

// Finds the words of a graph that have a phonetic key, and at most `most_bytes`. No index is
// needed: a depth-first search works out each prefix's key as it goes, and leaves the prefix as
// soon as that key is no prefix of the wanted one. It stops when `steps_left` runs out.
// NOLINTBEGIN(misc-no-recursion): a word has at most `most_bytes`.
template <Graph G>
class SoundSearch {
 public:
  using Found = std::function<void(std::string_view word)>;

  SoundSearch(const G& graph, const PhoneticMachine& machine, std::u32string_view key,
              std::size_t most_bytes, std::int64_t& steps_left)
      : graph_(graph),
        machine_(machine),
        key_(key),
        most_bytes_(most_bytes),
        steps_left_(steps_left) {}

  void run(const Found& found) { visit(graph_.root(), PhoneticMachine::kStart, 0, found); }

 private:
  static constexpr std::size_t kDiffers = SIZE_MAX;

  // Returns how much of the key is matched after a step, or kDiffers.
  std::size_t matched_after(PhoneticMachine::Step step, std::size_t matched) const {
    for (const char32_t sound : machine_.sounds_of(step)) {
      if (matched != 0 && key_[matched - 1] == sound) continue;
      if (matched == key_.size() || key_[matched] != sound) return kDiffers;
      ++matched;
    }
    return matched;
  }

  void visit(State state, PhoneticMachine::State reading, std::size_t matched, const Found& found) {
    if (graph_.is_final(state) &&
        matched_after(machine_.last_step(reading), matched) == key_.size())
      found(word_);
    if (word_.size() >= most_bytes_) return;
    const auto follow = [&](State target, char32_t c) {
      const PhoneticMachine::Step step = machine_.step(reading, c);
      const std::size_t now_matched = matched_after(step, matched);
      if (--steps_left_ < 0 || now_matched == kDiffers) return;
      const std::size_t size = word_.size();
      append_utf8(c, word_);
      visit(target, step.target, now_matched, found);
      word_.resize(size);
    };
    for (Arc arc = graph_.first_arc(state); arc != kNoArc && steps_left_ > 0;
         arc = graph_.next_arc(arc)) {
      if (graph_.label(arc) < 0x80) {
        follow(graph_.target(arc), graph_.label(arc));
        continue;
      }
      std::vector<CharacterArc> letters;
      for_each_wide_character<Direction::kForward>(
          graph_, arc, [&](State target, char32_t c) { letters.push_back({target, c}); });
      for (const auto& [target, c] : letters) follow(target, c);
    }
  }

  const G& graph_;
  const PhoneticMachine& machine_;
  std::u32string_view key_;
  std::size_t most_bytes_;
  std::int64_t& steps_left_;
  std::string word_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace minlex::spelling
