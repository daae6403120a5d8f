#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/layout/compact/bit_costs.h"

namespace minlex::compact {

// Strings that recur in some texts, learnt as in Larsson and Moffat's Re-Pair, but with many pairs
// joined in each round. Tokens below 256 are single bytes.
class PhraseBook {
 public:
  using Token = std::uint32_t;
  static constexpr Token kFirstPhrase = 256;

  // The sample is one text in every `stride`.
  PhraseBook(const std::vector<std::string>& sample, std::size_t stride);

  std::size_t size() const noexcept { return texts_.size(); }
  const std::string& text(Token token) const { return texts_[token]; }

  // The cheapest tokens that spell `text`, other than `without`. Valid until the next call.
  const std::vector<Token>& parse(std::string_view text, Token without = kNoToken);

 private:
  static constexpr Token kNoToken = UINT32_MAX;
  struct Step {
    Cost cost;  // To the end of the text.
    Token token;
  };

  void join_pairs(const std::vector<std::string>& sample);
  void prune(const std::vector<std::string>& sample, std::size_t stride);
  void index(const std::vector<std::uint64_t>& uses);

  std::vector<std::string> texts_;
  std::vector<Cost> costs_;
  // A trie, whose first nodes are the bytes: children by node and byte, and each node's token.
  absl::flat_hash_map<std::uint64_t, std::uint32_t> children_;
  std::vector<Token> tokens_;
  std::vector<Step> steps_;
  std::vector<Token> parsed_;
};

}  // namespace minlex::compact
