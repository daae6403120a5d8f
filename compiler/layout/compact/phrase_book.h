#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/layout/compact/bit_costs.h"

namespace minlex::compact {

// A dictionary of strings that recur in a sample of texts. It is learnt as in Larsson and Moffat's
// Re-Pair, which keeps replacing the most frequent pair of adjacent tokens with a new token, except
// that each round here joins many pairs. Phrases that save less than they cost are then pruned.
// There is a fixed limit on the rounds, and each reads the whole sample. Tokens below 256 stand for
// single bytes.
class PhraseBook {
 public:
  using Token = std::uint32_t;
  static constexpr Token kFirstPhrase = 256;

  // `sample` holds one of every `stride` texts, so its counts are multiplied by `stride`.
  PhraseBook(const std::vector<std::string>& sample, std::size_t stride);

  std::size_t size() const noexcept { return texts_.size(); }
  const std::string& text(Token token) const { return texts_[token]; }

  // Returns the cheapest sequence of tokens that spells `text` and does not use the phrase
  // `without`. The result is valid until the next call. It is a shortest path, found by dynamic
  // programming in O(length of the text * length of the longest phrase).
  const std::vector<Token>& parse(std::string_view text, Token without = kNoToken);

 private:
  static constexpr Token kNoToken = UINT32_MAX;
  struct Step {
    Cost cost;  // The least cost of the text from this position on.
    Token token;
  };

  void join_pairs(const std::vector<std::string>& sample);
  void prune(const std::vector<std::string>& sample, std::size_t stride);
  void index(const std::vector<std::uint64_t>& uses);

  std::vector<std::string> texts_;
  std::vector<Cost> costs_;
  // A trie of the phrases, whose first 256 nodes are the single bytes. `children_` maps a node and
  // a byte to the child, and `tokens_` maps a node to its token or kNoToken.
  absl::flat_hash_map<std::uint64_t, std::uint32_t> children_;
  std::vector<Token> tokens_;
  std::vector<Step> steps_;
  std::vector<Token> parsed_;
};

}  // namespace minlex::compact
