#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace minlex::automata {

// Both ends are included.
struct Range {
  char32_t first;
  char32_t last;

  bool operator==(const Range&) const = default;
};

// Sorted ranges, with gaps between them.
class CharacterSet {
 public:
  CharacterSet() = default;
  // Takes them in any order.
  explicit CharacterSet(std::vector<Range> ranges);

  std::span<const Range> ranges() const noexcept { return ranges_; }

  CharacterSet negated() const;
  // With all that have the same simple case folding as a member.
  CharacterSet ignoring_case() const;

 private:
  std::vector<Range> ranges_;
};

// Such as "alpha" in [[:alpha:]]. These are ASCII.
std::optional<CharacterSet> posix_class(std::string_view name);
// For d, s or w.
CharacterSet perl_class(char32_t letter);
// A general category, a script, or Any.
std::optional<CharacterSet> unicode_class(std::string_view name);

}  // namespace minlex::automata
