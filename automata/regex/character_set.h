#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace minlex::automata {

// A range of code points or symbols, which includes both ends.
struct Range {
  char32_t first;
  char32_t last;

  bool operator==(const Range&) const = default;
};

// A set of code points, stored as sorted ranges that neither overlap nor touch.
class CharacterSet {
 public:
  CharacterSet() = default;
  // The ranges may overlap, and may come in any order.
  explicit CharacterSet(std::vector<Range> ranges);

  std::span<const Range> ranges() const noexcept { return ranges_; }

  CharacterSet negated() const;
  // Returns the set together with every character that has the same simple case folding as a
  // member.
  CharacterSet ignoring_case() const;

 private:
  std::vector<Range> ranges_;
};

// Returns the POSIX class with a name such as "alpha", as in [[:alpha:]], or nullopt if there is
// none. These classes hold only ASCII characters.
std::optional<CharacterSet> posix_class(std::string_view name);
// Returns the ASCII class \d, \s or \w. `letter` must be 'd', 's' or 'w'.
CharacterSet perl_class(char32_t letter);
// Returns the characters of a Unicode general category or script, or all of them for "Any". Returns
// nullopt for any other name.
std::optional<CharacterSet> unicode_class(std::string_view name);

}  // namespace minlex::automata
