#include "runtime/spelling/check/joins.h"

#include <algorithm>
#include <cassert>

#include "base/internal/utf8.h"
#include "runtime/internal/visit_layout.h"

namespace minlex::spelling {
namespace {

bool has_flag(const Part& part, std::uint32_t flag) {
  return flag == 0 || std::ranges::count(part.kind->flags, flag) != 0;
}

// Returns whether `text` starts with `pattern`, in which a dot matches any character.
bool starts_like(std::string_view text, std::string_view pattern) {
  while (!pattern.empty() && !text.empty()) {
    const char32_t wanted = take_character(pattern);
    if (take_character(text) != wanted && wanted != '.') return false;
  }
  return pattern.empty();
}

// Returns whether three equal letters in a row span the join between `before` and `after`.
bool is_triple(std::string_view before, std::string_view after) {
  const char32_t last = take_last_character(before);
  return take_character(after) == last && ((!before.empty() && last_character(before) == last) ||
                                           (!after.empty() && first_character(after) == last));
}

bool has_capital(std::string_view before, std::string_view after) {
  const char32_t last = last_character(before);
  const char32_t first = first_character(after);
  return (is_upper(last) || is_upper(first)) && last != '-' && first != '-';
}

std::string_view without_affixes(std::string_view word, const Part& part) {
  std::string_view text = part.text_in(word);
  text.remove_prefix(std::min<std::size_t>(text.size(), part.kind->prefix_bytes));
  text.remove_suffix(std::min<std::size_t>(text.size(), part.kind->suffix_bytes));
  return text;
}

// Returns whether inserting one space into `text` gives an entry of the dictionary.
bool is_word_pair(const Language& language, std::string_view text) {
  return visit_layout(language.words, [&](const auto& layout) {
    State state = layout.root();
    for (std::size_t at = 1; at < text.size() && walk(layout, state, text.substr(at - 1, 1));
         ++at) {
      State rest = state;
      if (walk(layout, rest, " ") && walk(layout, rest, text.substr(at)) && layout.is_final(rest)) {
        return true;
      }
    }
    return false;
  });
}

}  // namespace

bool may_join(const Rules& rules, std::string_view word, const Part& left, const Part& right) {
  assert(left.next == right.start);
  if (left.has(kByRule)) return true;
  if (left.rewritten_by != nullptr) {
    return has_flag(left, left.rewritten_by->end_flag) &&
           has_flag(right, left.rewritten_by->begin_flag);
  }
  const std::string_view before = word.substr(0, left.end);
  const std::string_view after = word.substr(left.end);
  if (before.empty() || after.empty()) return false;
  if (rules.has(kNoTripleAtJoin) && is_triple(before, after)) return false;
  if (rules.has(kNoCapitalAtJoin) && has_capital(before, after)) return false;
  if (rules.has(kNoRepeatedPart) && right.has(kIsLast) &&
      without_affixes(word, left) == without_affixes(word, right)) {
    return false;
  }
  return std::ranges::none_of(rules.join_patterns, [&](const JoinPattern& pattern) {
    return (pattern.ends_with_stem != 0 ? left.has(kEndsWithStem)
                                        : before.ends_with(pattern.end)) &&
           starts_like(word.substr(left.next), pattern.begin) && has_flag(left, pattern.end_flag) &&
           has_flag(right, pattern.begin_flag);
  });
}

bool is_near_simple_word(const Language& language, std::string_view text) {
  if (is_word_pair(language, text)) return true;
  if (!language.rules.has(kNoCompoundNearWord)) return false;
  for (const Replacement& rule : language.rules.replacements) {
    if (rule.at_start != 0 || rule.at_end != 0) continue;
    for (auto at = text.find(rule.from); at != std::string_view::npos;
         at = text.find(rule.from, at + 1)) {
      if (language.words.contains(std::string(text).replace(at, rule.from.size(), rule.to))) {
        return true;
      }
    }
  }
  return false;
}

}  // namespace minlex::spelling
