#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// Compresses rows so that each can be decoded by itself, by copying a phrase for each code of two
// bytes. The phrases are learnt as in FSST (Boncz, Neumann and Leis, 2020): a sample is encoded
// again and again, and each round keeps the phrases and the pairs of neighbouring phrases that save
// the most.
namespace minlex::records {

class RowPhrases {
 public:
  // Learns the phrases of these rows. `on_round` is called between the rounds, and may throw.
  RowPhrases(std::span<const std::string_view> rows, const std::function<void()>& on_round);

  // A phrase's code is its index. Each byte that the rows have is one of them.
  const std::vector<std::string>& all() const noexcept { return phrases_; }

  // Calls `use` with the codes of a row, taking the longest phrase each time.
  void encode(std::string_view row, const auto& use) const {
    while (!row.empty()) {
      const std::uint16_t code = longest_at(row);
      row.remove_prefix(phrases_[code].size());
      use(code);
    }
  }

 private:
  // A node of the trie of the phrases.
  struct Node {
    std::uint32_t number = 0;
    std::int32_t code = -1;  // That of the phrase that ends here, if one does.
  };

  std::uint16_t longest_at(std::string_view text) const;
  void improve(std::span<const std::string_view> sample, std::size_t stride, bool may_join);
  void build_trie();

  std::vector<std::string> phrases_;
  std::size_t single_bytes_ = 0;                       // The first so many phrases are always kept.
  absl::flat_hash_map<std::uint32_t, Node> children_;  // By the parent's number and a byte.
};

}  // namespace minlex::records
