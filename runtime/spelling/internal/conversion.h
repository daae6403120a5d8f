#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/spelling/internal/rules.h"

namespace minlex::spelling {

// Returns whether `rule.from` occurs in `word` at offset `at` and satisfies the rule's anchors.
inline bool applies_at(const Replacement& rule, std::string_view word, std::size_t at) {
  const std::string_view rest = word.substr(at);
  return rest.starts_with(rule.from) && (rule.at_start == 0 || at == 0) &&
         (rule.at_end == 0 || rest.size() == rule.from.size());
}

// Rewrites a word in one pass from left to right, applying the longest rule that matches at each
// position. Replaced text is not scanned again.
class Conversion {
 public:
  explicit Conversion(std::vector<Replacement> rules);

  // Returns whether the `from` text of any rule starts with `byte`.
  bool may_start_with(char byte) const noexcept {
    return starts_[static_cast<std::uint8_t>(byte)] != starts_[static_cast<std::uint8_t>(byte) + 1];
  }
  // Returns the rule that applies at this offset, or null.
  const Replacement* rule_at(std::string_view word, std::size_t at) const noexcept;
  std::string apply(std::string_view word) const;

 private:
  // Sorted by first byte, and then with the most specific rule first.
  std::vector<Replacement> rules_;
  std::array<std::uint32_t, 257> starts_{};  // Where each first byte's rules start in `rules_`.
};

// Returns a conversion that removes the given characters.
Conversion removal_of(std::string_view characters);

// Some dictionaries have a spelling of their own, which ICONV converts to and OCONV converts back
// from, as the Dutch one writes ij as one letter. Returns those OCONV rules. People use both kinds
// of apostrophe, so rules for those are not among them.
std::vector<Replacement> respellings_of(const Rules& rules);

// If `word` has straight apostrophes, returns it with those made curly. Otherwise returns it with
// its curly apostrophes made straight.
std::string with_other_apostrophes(std::string_view word);

}  // namespace minlex::spelling
