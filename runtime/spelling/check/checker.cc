#include "runtime/spelling/check/checker.h"

#include <algorithm>
#include <bitset>
#include <cassert>

#include "base/internal/utf8.h"
#include "minlex/speller.h"
#include "runtime/spelling/check/case_rules.h"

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

// Tracks where the BREAK rules let a piece of a word start or end. The starts are discovered from
// left to right, as earlier pieces are accepted.
class BreakPoints {
 public:
  BreakPoints(const std::vector<Replacement>& breaks, std::string_view word)
      : breaks_(breaks), word_(word) {
    assert(word.size() <= kMaxSpelledBytes);
    starts_.set(0);
  }

  // Like Hunspell, the checker refuses a word with ten or more break points, to bound the work.
  bool are_too_many() const {
    std::size_t count = 0;
    for (const Replacement& rule : breaks_) {
      for (std::size_t at = 0; rule.at_start + rule.at_end == 0 && at < word_.size(); ++at) {
        count += occurs_at(rule, at) ? 1 : 0;
      }
    }
    return count >= 10;
  }

  bool is_start(std::size_t at) const { return starts_[at]; }
  // Returns whether the piece that begins at `start` may end at `at`. A piece that begins with a
  // break's text cannot end at another occurrence of that text, unless the rule is anchored to the
  // end.
  bool may_end_at(std::size_t start, std::size_t at) const {
    return std::ranges::any_of(breaks_, [&](const Replacement& rule) {
      return rule.at_start == 0 && occurs_at(rule, at) &&
             (rule.at_end != 0 || !occurs_at(rule, start));
    });
  }

  // Lets a piece start after any start-anchored break that occurs at `start`.
  void skip_leading_marks(std::size_t start) {
    for (const Replacement& rule : breaks_) {
      if (rule.at_start != 0 && occurs_at(rule, start)) starts_.set(start + rule.from.size());
    }
  }

  // Records where the next piece may start, given that a piece ends at `end`. Returns true if only
  // end-anchored breaks follow, so that the word is complete.
  bool end_piece(std::size_t end) {
    Places ends;
    ends.set(end);
    for (std::size_t at = end; at < word_.size(); ++at) {
      for (const Replacement& rule : breaks_) {
        if (!ends[at] || rule.at_start != 0 || !occurs_at(rule, at)) continue;
        (rule.at_end != 0 ? ends : starts_).set(at + rule.from.size());
      }
    }
    return ends[word_.size()];
  }

 private:
  using Places = std::bitset<kMaxSpelledBytes + 1>;

  bool occurs_at(const Replacement& rule, std::size_t at) const {
    assert(at < word_.size());
    return word_[at] == rule.from[0] && word_.substr(at).starts_with(rule.from);
  }

  const std::vector<Replacement>& breaks_;
  std::string_view word_;
  Places starts_;
};

}  // namespace

bool Checker::accepts(std::string_view word, bool is_absent) const {
  if (word.size() > kMaxSpelledBytes) {
    return !is_absent && language_.words.contains(word) && !personal_.forbidden.contains(word);
  }
  const std::uint8_t classes = language_.classes_in(word);
  bool is_right = false;
  if ((classes & (Language::kMayNormalize | Language::kMayConvert)) == 0) {
    is_right = accepts_stored_form(word, classes, is_absent);
  } else {
    const std::string stored = language_.stored_form(word);
    is_right =
        accepts_stored_form(stored, language_.classes_in(stored), is_absent && stored == word);
  }
  return is_right ||
         (!language_.words.info().has_spelling_rules && accepts_with_other_apostrophe(word));
}

bool Checker::accepts_with_other_apostrophe(std::string_view word) const {
  // 0x99 is the last byte of the curly apostrophe in UTF-8.
  if (word.find_first_of("'\x99") == std::string_view::npos) return false;
  const std::string other = language_.stored_form(with_other_apostrophes(word));
  return accepts_stored_form(other, language_.classes_in(other), false);
}

bool Checker::accepts_stored_form(std::string_view word, std::uint8_t classes,
                                  bool is_absent) const {
  const std::string_view bare = without_final_dots(word);
  if (bare.empty() || is_number(bare)) return true;
  const bool had_dot = bare.size() != word.size();
  const bool may_have_capital = (classes & (Language::kCapital | Language::kBeyondAscii)) != 0;
  const Shape shape = may_have_capital ? shape_of(bare) : Shape::kLower;
  const Verdict whole =
      CaseLookup(language_, personal_, bare, shape, had_dot, is_absent && !had_dot).run();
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
  const std::string_view bare = without_final_dots(word);
  if (bare.empty() || is_number(bare)) return {true};
  return CaseLookup(language_, personal_, bare, shape_of(bare), bare.size() != word.size(), false)
      .run();
}

// Returns whether `word` can be split at break points into pieces that are all words. This is
// dynamic programming over the reachable starts, so each pair of a start and an end is tried once.
bool Checker::accepts_pieces(std::string_view word) const {
  if (word.size() > kMaxSpelledBytes) return false;
  BreakPoints break_points(language_.rules.breaks, word);
  if (break_points.are_too_many()) return false;
  for (std::size_t start = 0; start < word.size(); ++start) {
    if (!break_points.is_start(start)) continue;
    const Verdict rest = start == 0 ? Verdict() : judge_whole(word.substr(start));
    if (rest.is_word) return true;
    if (rest.has(kForbidden)) continue;
    break_points.skip_leading_marks(start);
    for (std::size_t end = start + 1; end < word.size(); ++end) {
      if (break_points.may_end_at(start, end) &&
          judge_whole(word.substr(start, end - start)).is_word && break_points.end_piece(end)) {
        return true;
      }
    }
  }
  return false;
}

}  // namespace minlex::spelling
