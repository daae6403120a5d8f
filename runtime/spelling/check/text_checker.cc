#include "runtime/spelling/check/text_checker.h"

#include <algorithm>
#include <optional>
#include <string>

#include "base/internal/utf8.h"
#include "runtime/spelling/check/code_words.h"
#include "runtime/spelling/check/stored_entries.h"
#include "runtime/spelling/check/tokenizer.h"
#include "runtime/spelling/internal/typography.h"

namespace minlex::spelling {
namespace {

// A character joins runs if every dictionary says so. If only some do, it joins pieces, so that the
// word is tried both whole and in parts.
Joiners joiners_of(std::span<const Checker> checkers) {
  Joiners joiners{to_characters(checkers.front().language().rules.word_characters)};
  for (const Checker& checker : checkers) {
    const std::u32string own = to_characters(checker.language().rules.word_characters);
    std::erase_if(joiners.of_runs, [&](char32_t c) { return own.find(c) == std::u32string::npos; });
    joiners.of_pieces += own;
  }
  return joiners;
}

// Judges the tokens of one text. Most words are right as they stand, so everything that may excuse
// a word is tried only once it has been refused.
class TextChecker {
 public:
  TextChecker(std::span<const Checker> checkers, std::string_view text, TextKind kind,
              const OnWord& on_word, Budget& work)
      : checkers_(checkers),
        text_(text),
        kind_(kind),
        on_word_(on_word),
        work_(work),
        joiners_(joiners_of(checkers)),
        checks_digits_(kind == TextKind::kPlain &&
                       checkers.front().language().rules.word_characters.find('1') !=
                           std::string::npos),
        entry_end_(text.data()) {}

  void run() {
    Tokenizer tokens(text_, joiners_, work_);
    for (Tokenizer::Token token = tokens.next(); !token.text.empty(); token = tokens.next())
      token.has_pieces ? check_pieces(token.text) : check_piece(token.text);
  }

 private:
  // A token such as "e.g." or "well-known" may be stored whole. If it is not, each piece is checked
  // separately, unless the whole is forbidden.
  void check_pieces(std::string_view token) {
    const bool is_whole = is_right(token);
    if (is_whole || is_forbidden(token)) return on_word_(token, is_whole);
    while (!token.empty()) check_piece(take_piece(token, joiners_));
  }

  void check_piece(std::string_view piece) {
    while (is_number(piece)) {
      // Where hyphens are in WORDCHARS, a word may follow, as in "20-jähriger".
      const std::size_t hyphen = piece.find('-');
      if (hyphen == std::string_view::npos || is_right(piece)) return;
      piece.remove_prefix(hyphen + 1);
    }
    if (is_right(piece)) return on_word_(piece, true);
    if (!is_in_known_script(piece) || is_particle(piece)) return;
    if (is_in_entry(piece)) return on_word_(piece, true);
    if (kind_ != TextKind::kPlain && is_in_data(text_, piece)) return;
    if (kind_ == TextKind::kSourceCode) return check_identifier(piece);
    if (kind_ == TextKind::kPlain || !is_in_name(text_, piece)) on_word_(piece, false);
  }

  // The case of an identifier's parts follows the program's style, so any case will do, and very
  // short parts are abbreviations.
  void check_identifier(std::string_view piece) {
    constexpr std::size_t kShortestPart = 3;
    std::string_view rest = piece;
    if (take_identifier_part(rest) == piece && !is_in_snake_case(text_, piece))
      return on_word_(piece, false);
    while (!piece.empty()) {
      const std::string_view part = take_identifier_part(piece);
      if (is_digit(first_character(part)) || count_characters(part) < kShortestPart) continue;
      on_word_(part, accepts(part) || accepts(checkers_.front().language().casing.upper(part)));
    }
  }

  // Returns whether `piece` is a number, with or without a suffix such as "th". A number with a
  // suffix is checked instead if the first dictionary's WORDCHARS has digits.
  bool is_number(std::string_view piece) const {
    if (!is_digit(first_character(piece))) return false;
    return !checks_digits_ || std::ranges::all_of(to_characters(piece), [](char32_t c) {
      return is_digit(c) || !is_word_character(c);
    });
  }

  // Dictionaries that know no script at all could otherwise never report anything.
  bool is_in_known_script(std::string_view piece) {
    if (!scripts_) {
      scripts_.emplace();
      for (const Checker& checker : checkers_)
        *scripts_ |= checker.language().scripts() | scripts_in(checker.personal().added);
    }
    if (scripts_->none()) return true;
    while (!piece.empty()) {
      if (scripts_->test(script_of(take_character(piece)))) return true;
    }
    return false;
  }

  // Korean puts its particles right after a foreign word too.
  bool is_particle(std::string_view piece) const {
    const std::string_view before(text_.data(), piece.data());
    return script_of(first_character(piece)) == script_of(U'가') && !before.empty() &&
           script_of(last_character(before)) != kNotInWords;
  }

  bool is_in_entry(std::string_view piece) {
    if (piece.data() + piece.size() <= entry_end_) return true;
    return std::ranges::any_of(checkers_, [&](const Checker& checker) {
      const std::string_view entry = find_entry_around(checker, text_, piece, work_);
      if (!entry.empty()) entry_end_ = entry.data() + entry.size();
      return !entry.empty();
    });
  }

  // The appended dot lets a forbidden abbreviation such as "e.g." be found too.
  bool is_forbidden(std::string_view token) const {
    return token.size() < kMaxSpelledBytes &&
           std::ranges::all_of(
               checkers_,
               [&](const Checker& checker) {
                 return checker.judge_whole(checker.language().stored_form(token) + '.')
                     .has(kForbidden);
               });
  }

  // Checks `word` alone, and then with the punctuation before or after it, which may belong to the
  // word, as in "'tis", "etc." and "Arbeits-".
  bool is_right(std::string_view word) const {
    if (accepts(word)) return true;
    const auto start = static_cast<std::size_t>(word.data() - text_.data());
    std::string_view before = text_.substr(0, start);
    std::string_view after = text_.substr(start + word.size());
    const std::size_t wider_start =
        !before.empty() && joiners_.joins_pieces(take_last_character(before)) ? before.size()
                                                                              : start;
    const std::size_t end = start + word.size();
    const std::size_t wider_end = !after.empty() && joiners_.joins_pieces(take_character(after))
                                      ? text_.size() - after.size()
                                      : end;
    const auto accepts_span = [&](std::size_t from, std::size_t to) {
      return accepts(text_.substr(from, to - from));
    };
    return (wider_end != end && accepts_span(start, wider_end)) ||
           (wider_start != start && (accepts_span(wider_start, end) ||
                                     (wider_end != end && accepts_span(wider_start, wider_end))));
  }

  // Checks `word` as it is, then with plain punctuation, and then with the other apostrophes that
  // dictionaries store.
  bool accepts(std::string_view word) const {
    if (any_accepts(word)) return true;
    if (ascii_prefix_size(word) == word.size() && word.find('\'') == std::string_view::npos)
      return false;
    static const Conversion to_modifier({Replacement{"'", "ʼ"}});
    const std::string plain = with_plain_punctuation(word);
    if (plain != word && any_accepts(plain)) return true;
    return plain.find('\'') != std::string::npos &&
           (any_accepts(with_other_apostrophes(plain)) || any_accepts(to_modifier.apply(plain)));
  }

  bool any_accepts(std::string_view word) const {
    return std::ranges::any_of(checkers_, [&](const Checker& checker) {
      work_.spend(kStepsToCheckAByte * word.size());
      if (!checker.personal().forbidden.empty()) return checker.accepts(word);
      return checker.language().words.contains(word) || checker.accepts(word, true);
    });
  }

  std::span<const Checker> checkers_;
  std::string_view text_;
  TextKind kind_;
  const OnWord& on_word_;
  Budget& work_;
  Joiners joiners_;
  bool checks_digits_;
  const char* entry_end_;  // Of the last entry that was found around a piece.
  std::optional<ScriptSet> scripts_;
};

}  // namespace

void check_text(std::span<const Checker> checkers, std::string_view text, TextKind kind,
                const OnWord& on_word, Budget& work) {
  TextChecker(checkers, text, kind, on_word, work).run();
}

}  // namespace minlex::spelling
