#include "compiler/records/row_phrases.h"

#include <algorithm>
#include <array>
#include <cassert>

#include "compiler/support/string_map.h"

namespace minlex::records {
namespace {

constexpr std::size_t kMostRowPhrases = std::size_t{1} << 16U;
constexpr std::size_t kLongestRowPhrase = 128;
constexpr std::size_t kRowSampleBytes = 8 << 20;
constexpr int kLearningRounds = 10;

}  // namespace

RowPhrases::RowPhrases(std::span<const std::string_view> rows,
                       const std::function<void()>& on_round) {
  std::array<bool, 256> is_used{};
  std::size_t bytes = 0;
  for (const std::string_view row : rows) {
    bytes += row.size();
    for (const unsigned char byte : row) is_used[byte] = true;
  }
  for (std::size_t byte = 0; byte < is_used.size(); ++byte) {
    if (is_used[byte]) phrases_.emplace_back(1, static_cast<char>(byte));
  }
  single_bytes_ = phrases_.size();
  build_trie();

  const std::size_t stride = 1 + (bytes / kRowSampleBytes);
  std::vector<std::string_view> sample;
  for (std::size_t row = 0; row < rows.size(); row += stride) sample.push_back(rows[row]);
  for (int round = 1; round <= kLearningRounds; ++round) {
    on_round();
    improve(sample, stride, round != kLearningRounds);
  }
}

std::uint16_t RowPhrases::longest_at(std::string_view text) const {
  std::int32_t code = -1;
  std::uint32_t parent = 0;
  for (const unsigned char byte : text) {
    const auto child = children_.find((parent << 8U) | byte);
    if (child == children_.end()) break;
    parent = child->second.number;
    if (child->second.code >= 0) code = child->second.code;
  }
  assert(code >= 0);
  return static_cast<std::uint16_t>(code);
}

// The sample is every `stride`-th row. Each use of a phrase saves about one code.
void RowPhrases::improve(std::span<const std::string_view> sample, std::size_t stride,
                         bool may_join) {
  std::vector<std::uint32_t> uses(phrases_.size());
  absl::flat_hash_map<std::uint32_t, std::uint32_t> pairs;
  for (const std::string_view row : sample) {
    std::int32_t previous = -1;
    encode(row, [&](std::uint16_t code) {
      ++uses[code];
      if (may_join && previous >= 0) ++pairs[(static_cast<std::uint32_t>(previous) << 16U) | code];
      previous = code;
    });
  }
  constexpr std::size_t kBytesOfAnEnd = 3;
  const auto pays = [&](std::size_t size, std::uint32_t count) {
    return count > 1 && sizeof(std::uint16_t) * count * stride > size + kBytesOfAnEnd;
  };
  StringMap<std::uint64_t> counts;
  for (std::size_t code = single_bytes_; code < phrases_.size(); ++code) {
    if (pays(phrases_[code].size(), uses[code])) counts[phrases_[code]] += uses[code];
  }
  for (const auto& [pair, count] : pairs) {
    const std::string& first = phrases_[pair >> 16U];
    const std::string& second = phrases_[pair & 0xFFFFU];
    const std::size_t size = first.size() + second.size();
    if (size <= kLongestRowPhrase && pays(size, count)) counts[first + second] += count;
  }
  // The commonest come first, which also keeps them together in the processor's cache.
  std::vector<std::pair<std::uint64_t, std::string_view>> best;
  best.reserve(counts.size());
  for (const auto& [phrase, count] : counts) best.emplace_back(count, phrase);
  std::ranges::sort(best, std::greater<>());
  best.resize(std::min(best.size(), kMostRowPhrases - single_bytes_));
  phrases_.resize(single_bytes_);
  for (const auto& [count, phrase] : best) phrases_.emplace_back(phrase);
  build_trie();
}

void RowPhrases::build_trie() {
  static_assert(kMostRowPhrases * kLongestRowPhrase < (1U << 24U), "a node's number has 24 bits");
  children_.clear();
  for (std::size_t code = 0; code < phrases_.size(); ++code) {
    Node* node = nullptr;
    for (const unsigned char byte : phrases_[code]) {
      const std::uint32_t parent = node != nullptr ? node->number : 0;
      const auto number = static_cast<std::uint32_t>(children_.size() + 1);
      node = &children_.try_emplace((parent << 8U) | byte, Node{number}).first->second;
    }
    if (node != nullptr) node->code = static_cast<std::int32_t>(code);
  }
}

}  // namespace minlex::records
