#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "runtime/spelling/internal/affix.h"

namespace minlex::hunspell {

using AffixGroup = std::span<const Affix* const>;

// Finds the affixes of one side that a form may have, in a trie of the texts that they add.
class AffixIndex {
 public:
  // The affixes must outlive the index.
  explicit AffixIndex(std::vector<const Affix*> affixes) {
    std::ranges::sort(affixes, {},
                      [](const Affix* affix) { return std::pair(affix->strip, affix); });
    for (const Affix* affix : affixes) {
      is_for_prefixes_ = affix->is_prefix;
      std::size_t node = 0;
      for (std::size_t depth = 0; depth < affix->append.size(); ++depth) {
        node = children_.try_emplace(key_of(node, affix->append, depth), affixes_.size())
                   .first->second;
        if (node == affixes_.size()) affixes_.emplace_back();
      }
      affixes_[node].push_back(affix);
    }
  }

  // Calls use(word, group) for each group of affixes that would turn `word` into `form`, if their
  // conditions hold.
  void for_each_undoing(std::string_view form, const auto& use) const {
    std::string word;
    for (std::size_t node = 0, depth = 0;; ++depth) {
      for (AffixGroup rest = affixes_[node]; !rest.empty();) {
        const std::string_view strip = rest.front()->strip;
        const auto end = std::ranges::upper_bound(rest, strip, {}, &Affix::strip);
        if (is_for_prefixes_) {
          word.assign(strip).append(form.substr(depth));
        } else {
          word.assign(form.substr(0, form.size() - depth)).append(strip);
        }
        if (!word.empty()) use(std::string_view(word), AffixGroup(rest.begin(), end));
        rest = {end, rest.end()};
      }
      if (depth == form.size()) return;
      const auto child = children_.find(key_of(node, form, depth));
      if (child == children_.end()) return;
      node = child->second;
    }
  }

 private:
  std::uint64_t key_of(std::size_t node, std::string_view text, std::size_t depth) const noexcept {
    return (node << 8U) |
           static_cast<std::uint8_t>(text[is_for_prefixes_ ? depth : text.size() - 1 - depth]);
  }

  bool is_for_prefixes_ = false;
  std::unordered_map<std::uint64_t, std::size_t> children_;
  std::vector<std::vector<const Affix*>> affixes_{1};  // By node, and sorted by what they strip.
};

}  // namespace minlex::hunspell
