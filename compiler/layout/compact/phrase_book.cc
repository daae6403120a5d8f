#include "compiler/layout/compact/phrase_book.h"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <utility>

#include "runtime/internal/compact_format.h"

namespace minlex::compact {
namespace {

using Token = PhraseBook::Token;
constexpr Token kEndOfText = UINT32_MAX;
// With this limit, every start in the phrases' text fits the format's 24 bits.
constexpr std::size_t kMostPhrases = 250'000;

std::uint64_t pair_at(const std::vector<Token>& tokens, std::size_t at) {
  return (std::uint64_t{tokens[at]} << 32U) | tokens[at + 1];
}

// Returns (count, pair) for the pairs of adjacent tokens that are at least a quarter as frequent as
// the most frequent one, in decreasing order of count.
std::vector<std::pair<std::uint32_t, std::uint64_t>> frequent_pairs(
    const std::vector<Token>& tokens, const std::vector<std::string>& texts) {
  constexpr std::uint32_t kFewestUses = 3;
  absl::flat_hash_map<std::uint64_t, std::uint32_t> counts;
  std::uint32_t most = 0;
  for (std::size_t at = 0; at + 1 < tokens.size(); ++at) {
    if (tokens[at] != kEndOfText && tokens[at + 1] != kEndOfText &&
        texts[tokens[at]].size() + texts[tokens[at + 1]].size() <= format::kLongestPhrase) {
      most = std::max(most, ++counts[pair_at(tokens, at)]);
    }
  }
  std::vector<std::pair<std::uint32_t, std::uint64_t>> pairs;
  for (const auto& [pair, count] : counts) {
    if (count >= std::max(kFewestUses, most / 4)) pairs.emplace_back(count, pair);
  }
  std::ranges::sort(pairs, std::greater());
  assert(texts.size() <= kMostPhrases);
  pairs.resize(std::min(pairs.size(), kMostPhrases - texts.size()));
  return pairs;
}

}  // namespace

PhraseBook::PhraseBook(const std::vector<std::string>& sample, std::size_t stride) {
  for (unsigned byte = 0; byte < kFirstPhrase; ++byte)
    texts_.emplace_back(1, static_cast<char>(byte));
  join_pairs(sample);
  for (int round = 0; round < 3; ++round) prune(sample, stride);
}

void PhraseBook::join_pairs(const std::vector<std::string>& sample) {
  std::vector<Token> tokens;
  for (const std::string& text : sample) {
    for (const char byte : text) tokens.push_back(static_cast<std::uint8_t>(byte));
    tokens.push_back(kEndOfText);
  }
  for (int round = 0; round < 24; ++round) {
    absl::flat_hash_map<std::uint64_t, Token> joined;
    for (const auto& [count, pair] : frequent_pairs(tokens, texts_)) {
      joined.emplace(pair, texts_.size());
      texts_.push_back(texts_[pair >> 32U] + texts_[pair & UINT32_MAX]);
    }
    if (joined.empty()) break;
    const auto token_at = [&](std::size_t at) {
      const auto found = at + 1 < tokens.size() ? joined.find(pair_at(tokens, at)) : joined.end();
      return found == joined.end() ? kEndOfText : found->second;
    };
    std::size_t kept = 0;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
      // Where two pairs overlap, join the more frequent one, which has the lower token.
      const Token token = token_at(at);
      const bool joins = token != kEndOfText && token <= token_at(at + 1);
      tokens[kept++] = joins ? token : tokens[at];
      at += joins ? 1 : 0;
    }
    tokens.resize(kept);
  }
  std::vector<std::uint64_t> uses(texts_.size(), 1);
  for (const Token token : tokens) {
    if (token != kEndOfText) ++uses[token];
  }
  index(uses);
}

// Drops the phrases that save fewer bits than they take to store. Later phrases are judged first,
// and a dropped phrase passes its uses on to the tokens that spell it.
void PhraseBook::prune(const std::vector<std::string>& sample, std::size_t stride) {
  std::vector<std::uint64_t> uses(texts_.size());
  for (const std::string& text : sample) {
    for (const Token token : parse(text)) ++uses[token];
  }
  index(uses);
  for (auto token = static_cast<Token>(texts_.size()); token-- > kFirstPhrase;) {
    const std::vector<Token>& others = parse(texts_[token], token);
    const Cost saved = static_cast<Cost>(uses[token] > 1 ? uses[token] * stride : 0) *
                       (steps_[0].cost - costs_[token]);
    if (saved > static_cast<Cost>(24 + (8 * texts_[token].size())) * kBit) continue;
    for (const Token other : others) {
      costs_[other] -= log2_cost(1 + uses[other] + uses[token]) - log2_cost(1 + uses[other]);
      uses[other] += uses[token];
    }
    uses[token] = 0;
    costs_[token] = INT32_MAX;
  }
  std::size_t kept = kFirstPhrase;
  for (Token token = kFirstPhrase; token < texts_.size(); ++token) {
    if (uses[token] == 0) continue;
    uses[kept] = uses[token];
    texts_[kept++].swap(texts_[token]);
  }
  texts_.resize(kept);
  uses.resize(kept);
  index(uses);
}

// Derives each token's cost from its number of uses, and rebuilds the trie.
void PhraseBook::index(const std::vector<std::uint64_t>& uses) {
  assert(uses.size() == texts_.size());
  // Every token costs an extra bit, because its code must also tell it from other arcs. A phrase
  // costs one more, because its number is coded less tightly than a byte.
  const Cost all = log2_cost(std::reduce(uses.begin(), uses.end(), std::uint64_t{1})) + kBit;
  costs_.clear();
  children_.clear();
  tokens_.resize(kFirstPhrase);
  std::iota(tokens_.begin(), tokens_.end(), 0);
  for (Token token = 0; token < texts_.size(); ++token) {
    costs_.push_back(all - log2_cost(std::max<std::uint64_t>(uses[token], 1)) +
                     (token < kFirstPhrase ? 0 : kBit));
    if (token < kFirstPhrase) continue;
    std::uint64_t node = static_cast<std::uint8_t>(texts_[token][0]);
    for (const char byte : std::string_view(texts_[token]).substr(1)) {
      const auto [child, is_new] =
          children_.try_emplace((node << 8U) | static_cast<std::uint8_t>(byte), tokens_.size());
      if (is_new) tokens_.push_back(kNoToken);
      node = child->second;
    }
    if (tokens_[node] == kNoToken || uses[token] > uses[tokens_[node]]) tokens_[node] = token;
  }
}

const std::vector<Token>& PhraseBook::parse(std::string_view text, Token without) {
  assert(without >= kFirstPhrase);  // Single bytes must stay, so that every text has a parse.
  steps_.assign(text.size() + 1, {0, kNoToken});
  for (std::size_t start = text.size(); start-- > 0;) {
    Step& best = steps_[start];
    best.cost = INT64_MAX;
    std::uint64_t node = static_cast<std::uint8_t>(text[start]);
    for (std::size_t end = start + 1;; ++end) {
      if (const Token token = tokens_[node];
          token != kNoToken && token != without && costs_[token] + steps_[end].cost <= best.cost) {
        best = {costs_[token] + steps_[end].cost, token};
      }
      if (end == text.size()) break;
      const auto child = children_.find((node << 8U) | static_cast<std::uint8_t>(text[end]));
      if (child == children_.end()) break;
      node = child->second;
    }
  }
  parsed_.clear();
  for (std::size_t at = 0; at < text.size(); at += texts_[parsed_.back()].size())
    parsed_.push_back(steps_[at].token);
  return parsed_;
}

}  // namespace minlex::compact
