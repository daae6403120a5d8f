#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/spelling/internal/rules.h"

namespace minlex::spelling {

// Whether `rule.from` stands at `at`, with its anchors met.
inline bool applies_at(const Replacement& rule, std::string_view word, std::size_t at) {
  const std::string_view rest = word.substr(at);
  return rest.starts_with(rule.from) && (rule.at_start == 0 || at == 0) &&
         (rule.at_end == 0 || rest.size() == rule.from.size());
}

// Rewrites a word from left to right, by the longest rule at each place.
class Conversion {
 public:
  explicit Conversion(std::vector<Replacement> rules);

  bool may_start_with(char byte) const noexcept {
    return starts_[static_cast<std::uint8_t>(byte)] != starts_[static_cast<std::uint8_t>(byte) + 1];
  }
  std::string apply(std::string_view word) const;

 private:
  std::vector<Replacement> rules_;           // By first byte, and then the most specific first.
  std::array<std::uint32_t, 257> starts_{};  // Where each byte's rules start.
};

// Removes the given characters.
Conversion removal_of(std::string_view characters);

// With each straight apostrophe curly, if there is one, and else with each curly one straight.
std::string with_other_apostrophes(std::string_view word);

}  // namespace minlex::spelling
