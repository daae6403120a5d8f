#include "runtime/spelling/check/text_checker.h"

#include <algorithm>
#include <cassert>
#include <string>

#include "base/internal/utf8.h"
#include "minlex/speller.h"
#include "runtime/spelling/check/addresses.h"
#include "runtime/spelling/internal/split_text.h"

namespace minlex::spelling {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;

bool is_apostrophe(char32_t c) { return c == '\'' || c == U'’'; }
bool is_hyphen(char32_t c) { return c == '-' || c == U'‐' || c == U'‑'; }
bool is_blank(char32_t c) {
  return c <= ' ' || c == 0xA0 || (c >= 0x2000 && c <= 0x200A) || c == 0x3000 ||
         is_unicode_line_end(c);
}

// Removes and returns the leading characters of `text` that satisfy `test`.
std::string_view take_while(std::string_view& text, const auto& test) {
  const std::string_view whole = text;
  for (std::string_view rest = text; !rest.empty() && test(take_character(rest));) text = rest;
  return whole.substr(0, whole.size() - text.size());
}

// Removes and returns the leading runs of word characters that are connected by single characters
// that satisfy `joins`.
std::string_view take_joined(std::string_view& text, const auto& joins) {
  const std::string_view whole = text;
  for (std::string_view rest = text; !take_while(rest, is_word_character).empty();) {
    text = rest;
    if (rest.empty() || !joins(take_character(rest))) break;
  }
  return whole.substr(0, whole.size() - text.size());
}

// Calls `take_token` at each word of the text that is not in a URL or a mail address. That function
// must remove the word from its argument.
void for_each_token(std::string_view rest, Budget& work, const auto& take_token) {
  const auto take_between = [&](std::string_view& text) {
    const std::string_view between =
        take_while(text, [](char32_t c) { return !is_word_character(c); });
    work.spend(between.size());
    return between;
  };
  for (;;) {
    const std::string_view between = take_between(rest);
    if (rest.empty()) return;
    const std::string_view address =
        find_address(rest, between.empty() ? ' ' : last_character(between));
    if (address.empty()) {
      take_token(rest);
      continue;
    }
    std::string_view before(rest.data(), address.data());
    rest.remove_prefix(before.size() + address.size());
    work.spend(address.size());
    for (take_between(before); !before.empty(); take_between(before)) take_token(before);
  }
}

// Tokenizes and checks a text in one pass. A piece is a run of word characters that may contain
// apostrophes and WORDCHARS, and a token is one or more pieces joined by hyphens or dots.
class TextChecker {
 public:
  TextChecker(const Checker& checker, std::string_view text, const OnWord& on_word, Budget& work)
      : checker_(checker),
        text_(text),
        on_word_(on_word),
        work_(work),
        wordchars_(to_characters(checker.language().rules.word_characters)),
        checks_digits_(is_in_wordchars('1')) {}

  void run() {
    for_each_token(text_, work_, [&](std::string_view& text) { check_token(text); });
  }

 private:
  // Removes the first token from `text` and checks it. A token such as "e.g." or "well-known" may
  // be stored whole. If it is not, each piece is checked separately, unless the whole is forbidden.
  void check_token(std::string_view& text) {
    const std::string_view token = take_joined(
        text, [&](char32_t c) { return is_hyphen(c) || c == '.' || is_piece_joiner(c); });
    assert(!token.empty());  // The text starts with a word character.
    std::string_view pieces = token;
    const bool has_pieces = take_piece(pieces).size() != token.size();
    const bool is_whole = has_pieces && is_right(token);
    if (is_whole || (has_pieces && is_forbidden(token))) return on_word_(token, is_whole);
    for (pieces = token; !pieces.empty();) {
      const std::string_view piece = take_piece(pieces);
      if (!is_skipped(piece)) on_word_(piece, is_right(piece));
      if (!pieces.empty()) take_character(pieces);
    }
  }

  bool is_in_wordchars(char32_t c) const { return wordchars_.find(c) != kNowhere; }
  // Returns whether `c` may occur inside a piece, which is right or wrong only as a whole.
  bool is_piece_joiner(char32_t c) const {
    return is_apostrophe(c) || (is_in_wordchars(c) && !is_blank(c));
  }

  std::string_view take_piece(std::string_view& text) const {
    return take_joined(text, [&](char32_t c) { return is_piece_joiner(c); });
  }

  // Returns whether `piece` is a number, with or without a suffix such as "th". A number with a
  // suffix is checked instead if WORDCHARS has digits.
  bool is_skipped(std::string_view piece) const {
    if (!is_digit(first_character(piece))) return false;
    take_while(piece, [](char32_t c) { return is_digit(c) || !is_word_character(c); });
    return piece.empty() || !checks_digits_;
  }

  // The appended dot lets a forbidden abbreviation such as "e.g." be found too.
  bool is_forbidden(std::string_view token) const {
    return token.size() < kMaxSpelledBytes &&
           checker_.judge_whole(checker_.language().stored_form(token) + '.').has(kForbidden);
  }

  // Checks `word` alone, and then with the punctuation before or after it, which may belong to the
  // word, as in "'tis", "etc." and "Arbeits-".
  bool is_right(std::string_view word) const {
    if (accepts(word)) return true;
    const auto is_mark = [&](char32_t c) { return is_hyphen(c) || c == '.' || is_piece_joiner(c); };
    const auto start = static_cast<std::size_t>(word.data() - text_.data());
    std::string_view before = text_.substr(0, start);
    std::string_view after = text_.substr(start + word.size());
    const std::size_t wider_start =
        !before.empty() && is_mark(take_last_character(before)) ? before.size() : start;
    const std::size_t end = start + word.size();
    const std::size_t wider_end =
        !after.empty() && is_mark(take_character(after)) ? text_.size() - after.size() : end;
    const auto accepts_span = [&](std::size_t from, std::size_t to) {
      return accepts(text_.substr(from, to - from));
    };
    return (wider_end != end && accepts_span(start, wider_end)) ||
           (wider_start != start && (accepts_span(wider_start, end) ||
                                     (wider_end != end && accepts_span(wider_start, wider_end))));
  }

  // Checks `word` as it is, then without soft hyphens and word joiners and with plain hyphens for
  // typographic ones, and then with the other kind of apostrophe.
  bool accepts(std::string_view word) const {
    static const Conversion to_plain({{"\u00AD", ""}, {"\u2060", ""}, {"‐", "-"}, {"‑", "-"}});
    work_.spend(kStepsToCheckAByte * word.size());
    if (checker_.accepts(word)) return true;
    const std::string plain = to_plain.apply(word);
    const std::string other = with_other_apostrophes(plain);
    return (plain != word && checker_.accepts(plain)) ||
           (other != plain && checker_.accepts(other));
  }

  const Checker& checker_;
  std::string_view text_;
  const OnWord& on_word_;
  Budget& work_;
  std::u32string wordchars_;
  bool checks_digits_;
};

}  // namespace

void check_text(const Checker& checker, std::string_view text, const OnWord& on_word,
                Budget& work) {
  TextChecker(checker, text, on_word, work).run();
}

void split_text(std::string_view text, const std::function<void(std::string_view)>& on_word) {
  Budget unlimited;
  for_each_token(text, unlimited, [&](std::string_view& rest) {
    std::string_view token =
        take_joined(rest, [](char32_t c) { return is_hyphen(c) || c == '.' || is_apostrophe(c); });
    while (!token.empty()) {
      const std::string_view piece = take_joined(token, is_apostrophe);
      if (!is_digit(first_character(piece))) on_word(piece);
      if (!token.empty()) take_character(token);
    }
  });
}

}  // namespace minlex::spelling
