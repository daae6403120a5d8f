#include "automata/regex/character_set.h"

#include <unicode/uchar.h>
#include <unicode/uniset.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <string>

#include "automata/core/characters.h"

namespace minlex::automata {
namespace {

using namespace std::string_view_literals;

// Each pair of characters in `ends` is the first and the last member of a range.
CharacterSet ascii_set(std::string_view ends) {
  assert(ends.size() % 2 == 0);
  std::vector<Range> ranges;
  for (std::size_t i = 0; i < ends.size(); i += 2) {
    ranges.push_back({static_cast<char32_t>(ends[i]), static_cast<char32_t>(ends[i + 1])});
  }
  return CharacterSet(std::move(ranges));
}

CharacterSet characters_with_property(UProperty property, std::int32_t value) {
  icu::UnicodeSet set;
  UErrorCode status = U_ZERO_ERROR;
  set.applyIntPropertyValue(property, value, status);
  if (status > U_ZERO_ERROR) {
    throw Error(ErrorCode::kLimit,
                std::string("cannot read Unicode's tables: ") + u_errorName(status));
  }
  std::vector<Range> ranges(set.getRangeCount());
  for (std::int32_t i = 0; i < set.getRangeCount(); ++i) {
    ranges[i] = {static_cast<char32_t>(set.getRangeStart(i)),
                 static_cast<char32_t>(set.getRangeEnd(i))};
  }
  return CharacterSet(std::move(ranges));
}

struct Folding {
  char32_t from;
  char32_t to;
};

// The simple case foldings that change a character, sorted by `from` and by `to`.
struct Foldings {
  std::vector<Folding> by_source;
  std::vector<Folding> by_result;
};

const Foldings& foldings() {
  static const Foldings tables = [] {
    Foldings made;
    const CharacterSet cased = characters_with_property(UCHAR_CASE_SENSITIVE, 1);
    for (const Range& range : cased.ranges()) {
      for (char32_t c = range.first; c <= range.last; ++c) {
        const auto folded =
            static_cast<char32_t>(u_foldCase(static_cast<UChar32>(c), U_FOLD_CASE_DEFAULT));
        if (folded != c) made.by_source.push_back({c, folded});
      }
    }
    made.by_result = made.by_source;
    std::ranges::sort(made.by_result, {}, &Folding::to);
    return made;
  }();
  return tables;
}

// Returns `set` together with the `other` end of each folding whose `known` end is in `set`.
// `table` must be sorted by `known`.
CharacterSet extend_by_foldings(const CharacterSet& set, const std::vector<Folding>& table,
                                char32_t Folding::* known, char32_t Folding::* other) {
  std::vector<Range> ranges(set.ranges().begin(), set.ranges().end());
  for (const Range& range : set.ranges()) {
    for (auto folding = std::ranges::lower_bound(table, range.first, {}, known);
         folding != table.end() && (*folding).*known <= range.last; ++folding) {
      const char32_t c = (*folding).*other;
      if (c < range.first || c > range.last) ranges.push_back({c, c});
    }
  }
  return CharacterSet(std::move(ranges));
}

}  // namespace

CharacterSet::CharacterSet(std::vector<Range> ranges) : ranges_(std::move(ranges)) {
  std::ranges::sort(ranges_, {}, &Range::first);
  std::size_t kept = 0;
  for (const Range range : ranges_) {
    assert(range.first <= range.last);
    if (kept != 0 && range.first <= ranges_[kept - 1].last + 1) {
      ranges_[kept - 1].last = std::max(ranges_[kept - 1].last, range.last);
    } else {
      ranges_[kept++] = range;
    }
  }
  ranges_.resize(kept);
}

CharacterSet CharacterSet::negated() const {
  std::vector<Range> gaps;
  char32_t next = 0;
  for (const Range& range : ranges_) {
    if (next < range.first) gaps.push_back({next, range.first - 1});
    next = range.last + 1;
  }
  if (next <= kLastCharacter) gaps.push_back({next, kLastCharacter});
  return CharacterSet(std::move(gaps));
}

// First adds the folded form of each member, and then every character that folds to a member.
CharacterSet CharacterSet::ignoring_case() const {
  return extend_by_foldings(
      extend_by_foldings(*this, foldings().by_source, &Folding::from, &Folding::to),
      foldings().by_result, &Folding::to, &Folding::from);
}

std::optional<CharacterSet> posix_class(std::string_view name) {
  using Entry = std::pair<std::string_view, std::string_view>;
  constexpr auto kClasses = std::to_array<Entry>({{"alnum", "09AZaz"},
                                                  {"alpha", "AZaz"},
                                                  {"ascii", "\0\x7F"sv},
                                                  {"blank", "\t\t  "},
                                                  {"cntrl", "\0\x1F\x7F\x7F"sv},
                                                  {"digit", "09"},
                                                  {"graph", "!~"},
                                                  {"lower", "az"},
                                                  {"print", " ~"},
                                                  {"punct", "!/:@[`{~"},
                                                  {"space", "\t\r  "},
                                                  {"upper", "AZ"},
                                                  {"word", "09AZaz__"},
                                                  {"xdigit", "09AFaf"}});
  const auto* const found = std::ranges::find(kClasses, name, &Entry::first);
  return found == kClasses.end() ? std::nullopt : std::optional(ascii_set(found->second));
}

CharacterSet perl_class(char32_t letter) {
  assert(letter == 'd' || letter == 's' || letter == 'w');
  if (letter == 'd') return ascii_set("09");
  return ascii_set(letter == 's' ? "\t\n\f\r  " : "09AZaz__");
}

std::optional<CharacterSet> unicode_class(std::string_view name) {
  if (name == "Any") return CharacterSet({{0, kLastCharacter}});
  const std::string text(name);
  if (text.find('\0') != std::string::npos) return std::nullopt;
  if (const auto mask = u_getPropertyValueEnum(UCHAR_GENERAL_CATEGORY_MASK, text.c_str());
      mask != UCHAR_INVALID_CODE) {
    // As in RE2, the category C (Other) excludes the unassigned code points.
    const auto assigned = static_cast<std::int32_t>(mask & ~U_GC_CN_MASK);
    return characters_with_property(UCHAR_GENERAL_CATEGORY_MASK, assigned != 0 ? assigned : mask);
  }
  const auto script = u_getPropertyValueEnum(UCHAR_SCRIPT, text.c_str());
  if (script == UCHAR_INVALID_CODE) return std::nullopt;
  // ICU also knows script names, such as Jpan, that no character has. They count as unknown.
  CharacterSet set = characters_with_property(UCHAR_SCRIPT, script);
  return set.ranges().empty() ? std::nullopt : std::optional(std::move(set));
}

}  // namespace minlex::automata
