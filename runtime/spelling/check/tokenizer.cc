#include "runtime/spelling/check/tokenizer.h"

#include <cassert>

#include "base/internal/utf8.h"
#include "base/text/internal/letters.h"
#include "runtime/spelling/check/addresses.h"
#include "runtime/spelling/internal/split_text.h"
#include "runtime/spelling/internal/typography.h"

namespace minlex::spelling {
namespace {

// Returns whether `c` is a single letter that only looks like one of the word's script, as a
// Cyrillic о does in dоg. That is a mistake, which splitting the word would hide. `script` is that
// of the letters before it.
bool is_stray_look_alike(char32_t c, Script script, std::string_view rest) {
  constexpr std::u32string_view kLookAlikes =
      U"aáceéijoóprsvxyABCEHIKMNOPTXYZаеіјорсухѕАВЕІКМНОРСТХονΑΒΕΖΗΙΚΜΝΟΡΤΥΧ";
  const auto has_look_alikes = [](Script one) {
    return one == kLatin || one == script_of(U'а') || one == script_of(U'α');
  };
  const Script next = rest.empty() ? kNotInWords : script_of(first_character(rest));
  return next != script_of(c) && has_look_alikes(script == kAnyScript ? next : script) &&
         kLookAlikes.find(c) != std::u32string_view::npos;
}

// Removes the leading run from `text`, and returns whether there is one. `script` is that of the
// letters before it, or kAnyScript, and becomes the run's.
bool take_run(std::string_view& text, Script& script) {
  const char* const start = text.data();
  for (std::string_view rest = text; !rest.empty(); text = rest) {
    const char32_t c = take_character(rest);
    const Script own = script_of(c);
    if (own == kNotInWords) break;
    // A zero-width joiner before anything but ASCII and letters is part of an emoji.
    const bool joins_emoji = c == 0x200D && rest.size() >= 3 && first_character(rest) > 0x2100 &&
                             script_of(first_character(rest)) == kNotInWords;
    if (own == kOnlyInside && (text.data() == start || joins_emoji)) break;
    if (own <= kAnyScript) continue;
    const bool may_be_stray = script == kAnyScript
                                  ? !rest.empty() && (c >= 0x80 || (rest.front() & 0x80) != 0)
                                  : script != own && text.data() != start;
    if (may_be_stray && is_stray_look_alike(c, script, rest)) continue;
    if (script != kAnyScript && script != own) break;
    script = own;
  }
  return text.data() != start;
}

// Removes and returns the leading piece, which is empty if no run starts `text`.
std::string_view take_runs(std::string_view& text, const Joiners& joiners) {
  const char* const start = text.data();
  Script script = kAnyScript;
  for (std::string_view rest = text; take_run(rest, script);) {
    text = rest;
    if (rest.empty() || !joiners.joins_runs(take_character(rest))) break;
  }
  return {start, text.data()};
}

}  // namespace

bool Joiners::joins_runs(char32_t c) const {
  return is_apostrophe(c) || (of_runs.find(c) != std::u32string::npos && !is_blank(c));
}

bool Joiners::joins_pieces(char32_t c) const {
  return is_hyphen(c) || c == '.' || is_apostrophe(c) ||
         (of_pieces.find(c) != std::u32string::npos && !is_blank(c) && script_of(c) == kNotInWords);
}

Tokenizer::Tokenizer(std::string_view text, const Joiners& joiners, Budget& work)
    : start_(text.data()), rest_(text), joiners_(joiners), work_(work) {
  constexpr std::string_view kInAddresses = "_+%:@";
  kinds_.fill(Byte::kOther);
  for (char32_t c = 0; c < 0x80; ++c) {
    if (script_of(c) == kLatin) kinds_[c] = Byte::kLetter;
    if (script_of(c) == kNotInWords && !joiners.joins_pieces(c) &&
        kInAddresses.find(static_cast<char>(c)) == std::string_view::npos)
      kinds_[c] = Byte::kSeparator;
  }
}

Tokenizer::Token Tokenizer::next() {
  for (;;) {
    const char* const end = rest_.data() + rest_.size();
    const char* start = rest_.data();
    while (start != end && kind_of(*start) == Byte::kSeparator) ++start;
    work_.spend(1 + static_cast<std::uint64_t>(start - rest_.data()));
    const char* after = start;
    while (after != end && kind_of(*after) == Byte::kLetter) ++after;
    if (address_.empty() && (after == end || kind_of(*after) == Byte::kSeparator)) {
      rest_ = {after, end};
      return {{start, after}};
    }
    rest_ = {start, end};
    if (const Token token = take_token(); !token.text.empty()) return token;
  }
}

// Removes a token, an address or another character. Returns the token if it was one.
Tokenizer::Token Tokenizer::take_token() {
  if (address_.empty() && script_of(first_character(rest_)) >= kAnyScript) {
    const std::string_view before(start_, rest_.data());
    address_ = find_address(rest_, before.empty() ? ' ' : last_character(before));
  }
  const char* const end = rest_.data() + rest_.size();
  if (!address_.empty() && rest_.data() >= address_.data()) {
    work_.spend(address_.size());
    rest_ = {address_.data() + address_.size(), end};
    address_ = {};
    return {};
  }
  std::string_view text(rest_.data(), address_.empty() ? end : address_.data());
  Token token{take_runs(text, joiners_)};
  if (token.text.empty()) {
    take_character(rest_);
    return {};
  }
  while (!text.empty() && joiners_.joins_pieces(take_character(text)) &&
         !take_runs(text, joiners_).empty())
    token = {{rest_.data(), text.data()}, true};
  rest_.remove_prefix(token.text.size());
  return token;
}

std::string_view take_piece(std::string_view& token, const Joiners& joiners) {
  const std::string_view piece = take_runs(token, joiners);
  assert(!piece.empty());
  if (!token.empty()) take_character(token);
  return piece;
}

void split_text(std::string_view text, const std::function<void(std::string_view)>& on_word) {
  Budget unlimited;
  const Joiners none;
  Tokenizer tokens(text, none, unlimited);
  for (std::string_view token = tokens.next().text; !token.empty(); token = tokens.next().text) {
    while (!token.empty()) {
      const std::string_view piece = take_piece(token, none);
      if (!is_digit(first_character(piece))) on_word(piece);
    }
  }
}

}  // namespace minlex::spelling
