#include "runtime/spelling/check/checker.h"

#include <algorithm>
#include <map>

#include "base/internal/utf8.h"
#include "base/text/internal/nfc_segments.h"
#include "minlex/speller.h"
#include "runtime/spelling/check/case_rules.h"
#include "runtime/spelling/internal/typography.h"

namespace minlex::spelling {
namespace {

// Returns whether `word` consists of digits, with single dots, commas or hyphens between them.
bool is_number(std::string_view word) {
  bool after_digit = false;
  while (!word.empty()) {
    const char32_t c = take_character(word);
    if (!is_digit(c) && (!after_digit || (c != '.' && c != ',' && c != '-'))) return false;
    after_digit = is_digit(c);
  }
  return after_digit;
}

std::string_view without_final_dots(std::string_view word) {
  while (word.ends_with('.')) word.remove_suffix(1);
  return word;
}

// Like Hunspell, the checker does not break a word with ten or more break points, to bound the
// work.
bool has_too_many_breaks(const std::vector<Replacement>& breaks, std::string_view word) {
  std::size_t count = 0;
  for (const Replacement& rule : breaks) {
    if (rule.at_start + rule.at_end != 0) continue;
    for (auto at = word.find(rule.from); at != std::string_view::npos;
         at = word.find(rule.from, at + 1))
      ++count;
  }
  return count >= 10;
}

}  // namespace

bool Checker::accepts(std::string_view word, bool is_absent) const {
  if (word.size() > kMaxSpelledBytes) {
    return !is_absent && language_.words.contains(word) && !personal_.forbidden.contains(word);
  }
  if (accepts_as_written(word, is_absent)) return true;
  if (!may_have_ornaments(word)) return false;
  const std::string plain = with_plain_letters(word);
  return !plain.empty() && accepts_as_written(plain, false) &&
         !judge_whole(language_.stored_form(word)).has(kForbidden);
}

bool Checker::accepts_as_written(std::string_view word, bool is_absent) const {
  const std::uint8_t classes = language_.classes_in(word);
  bool is_right = false;
  if ((classes & Language::kMayConvert) == 0 &&
      ((classes & Language::kMayNormalize) == 0 || is_surely_nfc(word))) {
    is_right = accepts_own_form(word, classes, is_absent);
  } else {
    const std::string own = language_.own_form(word);
    is_right = accepts_own_form(own, language_.classes_in(own), is_absent && own == word);
  }
  return is_right ||
         (!language_.words.info().has_spelling_rules && accepts_with_other_apostrophe(word));
}

bool Checker::accepts_with_other_apostrophe(std::string_view word) const {
  // 0x99 is the last byte of the curly apostrophe in UTF-8.
  if (word.find_first_of("'\x99") == std::string_view::npos) return false;
  const std::string other = language_.own_form(with_other_apostrophes(word));
  return accepts_own_form(other, language_.classes_in(other), false);
}

bool Checker::accepts_own_form(std::string_view word, std::uint8_t classes, bool is_absent) const {
  const std::string_view bare = without_final_dots(word);
  if (bare.empty() || is_number(bare)) return true;
  const bool had_dot = bare.size() != word.size();
  const bool may_have_capital = (classes & (Language::kCapital | Language::kBeyondAscii)) != 0;
  const Shape shape = may_have_capital ? language_.casing.shape(bare) : Shape::kLower;
  const Verdict whole = CaseLookup(*this, bare, shape, had_dot, is_absent && !had_dot).run();
  if (whole.is_word || whole.has(kForbidden) || (classes & Language::kMayBreak) == 0) {
    return whole.is_word;
  }
  // Hunspell converts a word in capitals to title case before it splits the word.
  const Casing& casing = language_.casing;
  return shape == Shape::kUpper && language_.words.info().has_spelling_rules
             ? accepts_pieces(casing.capitalized(casing.lower(bare)))
             : accepts_pieces(bare);
}

Verdict Checker::judge_whole(std::string_view word) const {
  return language_.rules.has(kRespelt) ? judge_own_form(language_.own_spelling(word))
                                       : judge_own_form(word);
}

Verdict Checker::judge_own_form(std::string_view word) const {
  const std::string_view bare = without_final_dots(word);
  if (bare.empty() || is_number(bare)) return {true};
  return CaseLookup(*this, bare, language_.casing.shape(bare), bare.size() != word.size(), false)
      .run();
}

// Splits a word at the BREAK rules, and each piece again. The answer for each piece is remembered,
// so each pair of a start and an end is tried once.
// NOLINTBEGIN(misc-no-recursion): each piece is shorter, and a word has few breaks.
class Checker::Breaker {
 public:
  explicit Breaker(const Checker& checker) : checker_(checker), rules_(checker.language_.rules) {}

  bool breaks_into_words(std::string_view word) {
    return std::ranges::any_of(rules_.breaks,
                               [&](const Replacement& rule) { return breaks_at(rule, word); });
  }

 private:
  bool is_right(std::string_view piece) {
    const auto [entry, is_new] = known_.try_emplace({piece.data(), piece.size()}, false);
    if (!is_new) return entry->second;
    const Verdict whole = checker_.judge_own_form(piece);
    return entry->second = whole.is_word ||
                           (!whole.has(kForbidden) && breaks_into_words(without_final_dots(piece)));
  }

  bool breaks_at(const Replacement& rule, std::string_view word) {
    const std::size_t size = rule.from.size();
    if (word.size() <= size) return false;
    if (rule.at_start != 0) return word.starts_with(rule.from) && is_right(word.substr(size));
    if (rule.at_end != 0)
      return word.ends_with(rule.from) && is_right(word.substr(0, word.size() - size));
    // Hunspell tries only the first two places in a word.
    std::size_t tries = checker_.language_.words.info().has_spelling_rules ? 2 : SIZE_MAX;
    for (auto at = word.find(rule.from); at != 0 && at < word.size() - size && tries-- != 0;
         at = word.find(rule.from, at + 1)) {
      // In Hungarian, a piece may also be right together with the hyphen after it.
      const bool may_keep_hyphen = rules_.has(kHungarian) && rule.from == "-";
      if (is_right(word.substr(at + size)) &&
          (is_right(word.substr(0, at)) || (may_keep_hyphen && is_right(word.substr(0, at + 1)))))
        return true;
    }
    return false;
  }

  const Checker& checker_;
  const Rules& rules_;
  std::map<std::pair<const char*, std::size_t>, bool> known_;
};
// NOLINTEND(misc-no-recursion)

bool Checker::accepts_pieces(std::string_view word) const {
  return word.size() <= kMaxSpelledBytes && !has_too_many_breaks(language_.rules.breaks, word) &&
         Breaker(*this).breaks_into_words(word);
}

}  // namespace minlex::spelling
