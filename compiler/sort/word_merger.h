#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

namespace minlex {

// Returns the length of the common prefix of two words that are known to agree before `from`.
inline std::size_t common_prefix_from(std::string_view a, std::string_view b, std::size_t from) {
  const std::size_t limit = std::min(a.size(), b.size());
  while (from < limit && a[from] == b[from]) ++from;
  return from;
}

// Merges k sorted sequences of words with a loser tree, at O(log k) comparisons for each word. Each
// loser remembers the length of its common prefix with the word that beat it, so most comparisons
// are decided without reading a byte: Ng and Kakehi, "Merging string sequences by longest common
// prefixes" (2008).
//
// A Source must have next(), which advances and returns false at the end; word(); and common(), the
// length of the prefix that the word shares with the source's previous word.
template <typename Source>
class WordMerger {
 public:
  // Requires at least one source.
  explicit WordMerger(std::span<Source> sources) : sources_(sources), losers_(sources.size()) {
    assert(!sources.empty());
  }

  // Calls on_word(common, rest) once for each distinct word, in byte order. The word is the first
  // `common` bytes of the previous word, followed by `rest`.
  void run(const auto& on_word) {
    std::size_t last_size = SIZE_MAX;
    for (Player winner = start(); winner.common != kEnded;) {
      const std::string_view word = sources_[winner.source].word();
      const auto common = static_cast<std::size_t>(winner.common);
      assert(common <= word.size());
      if (common != word.size() || common != last_size) on_word(common, word.substr(common));
      last_size = word.size();
      const std::size_t leaf = sources_.size() + winner.source;
      winner = advance(winner.source);
      for (std::size_t node = leaf / 2; node != 0; node /= 2) play(winner, losers_[node]);
    }
  }

 private:
  static constexpr std::int32_t kEnded = -1;
  struct Player {
    std::uint32_t source = 0;
    std::int32_t common = kEnded;
  };

  Player advance(std::uint32_t index) {
    Source& source = sources_[index];
    return {index, source.next() ? static_cast<std::int32_t>(source.common()) : kEnded};
  }

  // Plays the first tournament, and returns its winner.
  Player start() {
    std::vector<Player> winners(2 * sources_.size());
    for (std::uint32_t i = 0; i < sources_.size(); ++i) winners[sources_.size() + i] = advance(i);
    for (std::size_t node = sources_.size() - 1; node != 0; --node) {
      winners[node] = winners[2 * node];
      losers_[node] = winners[(2 * node) + 1];
      play(winners[node], losers_[node]);
    }
    return winners[1];
  }

  // Leaves the smaller word in `winner`. Both players' `common` must refer to the same earlier
  // word, so the one that shares more with that word is the smaller.
  void play(Player& winner, Player& loser) const {
    if (loser.common > winner.common) return std::swap(winner, loser);
    if (loser.common < winner.common || loser.common == kEnded) return;
    const std::string_view a = sources_[winner.source].word();
    const std::string_view b = sources_[loser.source].word();
    const std::size_t common = common_prefix_from(a, b, static_cast<std::size_t>(winner.common));
    if (common != a.size() && (common == b.size() || static_cast<std::uint8_t>(b[common]) <
                                                         static_cast<std::uint8_t>(a[common]))) {
      std::swap(winner, loser);
    }
    loser.common = static_cast<std::int32_t>(common);
  }

  std::span<Source> sources_;
  std::vector<Player> losers_;
};

}  // namespace minlex
