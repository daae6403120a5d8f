// Writes a term as a pattern, with parentheses only where precedence requires them. An explicit
// stack holds the subterms and the pieces of text that are still to be written.

#include <absl/strings/str_cat.h>
#include <unicode/uchar.h>

#include <cassert>
#include <variant>

#include "automata/core/characters.h"
#include "automata/regex/terms.h"

namespace minlex::automata {
namespace {

// Operator precedence, from the loosest to the tightest. A term needs parentheses if its precedence
// is lower than its context requires.
enum class Precedence : std::uint8_t { kChoice, kSequence, kRepeat };

// Returns `c` as it is written in a pattern. An ASCII character in `special` gets a backslash. A
// character that is invisible, might combine with its neighbour, or is special but not ASCII, is
// written as \x{...}.
std::string write_character(char32_t c, std::u32string_view special) {
  const auto code = static_cast<UChar32>(c);
  const bool is_special = special.find(c) != std::u32string_view::npos;
  if (u_isgraph(code) == 0 ||
      (U_GET_GC_MASK(code) & (U_GC_M_MASK | U_GC_CO_MASK | U_GC_CF_MASK)) != 0 ||
      (is_special && c >= 0x80)) {
    return c == ' ' && !is_special ? " " : absl::StrCat("\\x{", absl::Hex(code), "}");
  }
  return absl::StrCat(is_special ? "\\" : "", to_utf8(c));
}

// Writes a set in RE2's notation, as a negated class if that has fewer ranges.
std::string write_class(const CharacterSet& set) {
  const std::span<const Range> members = set.ranges();
  if (members.size() == 1 && members[0].first == members[0].last) {
    return write_character(members[0].first, U"\\.+*?()|[]{}^$");
  }
  // No pattern matches a surrogate, so surrogates may count as members to shorten the negated
  // class.
  std::vector<Range> padded(members.begin(), members.end());
  padded.push_back({kFirstSurrogate, kLastSurrogate});
  const CharacterSet others = CharacterSet(std::move(padded)).negated();
  if (others.ranges().empty()) return "(?s:.)";
  if (others.ranges().size() == 1 && others.ranges()[0] == Range{'\n', '\n'}) return ".";
  const bool is_negated = others.ranges().size() < members.size();
  std::string text = is_negated ? "[^" : "[";
  for (const Range& range : is_negated ? others.ranges() : members) {
    constexpr std::u32string_view kSpecial = U"\\[]^-";
    text += write_character(range.first, kSpecial);
    if (range.last > range.first + 1) text += '-';
    if (range.last > range.first) text += write_character(range.last, kSpecial);
  }
  return text + ']';
}

class TermWriter {
 public:
  TermWriter(const Terms& terms, Notation notation)
      : terms_(terms), is_textbook_(notation == Notation::kTextbook) {}

  std::string write(Terms::Term whole, const Limits& limits) {
    if (whole == Terms::kNothing) return is_textbook_ ? "∅" : R"([^\s\S])";
    if (whole == Terms::kEmptyWord) return is_textbook_ ? "ε" : "()";
    std::string text;
    for (std::vector<Item> pending{Subterm{whole, Precedence::kChoice}}; !pending.empty();) {
      const Item item = std::move(pending.back());
      pending.pop_back();
      if (const auto* subterm = std::get_if<Subterm>(&item)) {
        std::vector<Item> items;
        if (expand(subterm->term, items) < subterm->precedence) {
          text += '(';
          pending.emplace_back(")");
        }
        pending.insert(pending.end(), items.rbegin(), items.rend());
      } else {
        text += std::get<std::string>(item);
      }
      spend(limits, 2);
      check_size(limits, "the pattern", 0, 2 * text.size());
    }
    return text;
  }

 private:
  struct Subterm {
    Terms::Term term;
    Precedence precedence;  // The lowest precedence that needs no parentheses here.
  };
  using Item = std::variant<Subterm, std::string>;

  // Fills `items` with the subterms and the text that make up `term`, and returns its precedence. A
  // repeat counts as a sequence, so that a repeat of a repeat gets parentheses.
  Precedence expand(Terms::Term term, std::vector<Item>& items) const {
    using enum Terms::Kind;
    const std::span<const std::uint32_t> parts = terms_.parts(term);
    const Terms::Kind kind = terms_.kind(term);
    if (kind == kSet) return expand_set(terms_.characters(term), items);
    if (kind == kSequence || kind == kChoice) {
      const Precedence precedence = kind == kChoice ? Precedence::kChoice : Precedence::kSequence;
      for (const Terms::Term part : parts) {
        if (kind == kChoice && !items.empty()) items.emplace_back(is_textbook_ ? "+" : "|");
        items.emplace_back(Subterm{part, precedence});
      }
      return precedence;
    }
    if (is_textbook_ && kind == kOptional) {
      items = {Subterm{parts[0], Precedence::kChoice}, "+ε"};
      return Precedence::kChoice;
    }
    if (is_textbook_ && kind == kPlus) items.emplace_back(Subterm{parts[0], Precedence::kSequence});
    items.emplace_back(Subterm{parts[0], Precedence::kRepeat});
    const char* const sign = kind == kPlus ? "+" : "?";
    items.emplace_back(is_textbook_ || kind == kStar ? "*" : sign);
    return Precedence::kSequence;
  }

  Precedence expand_set(const CharacterSet& set, std::vector<Item>& items) const {
    assert(!set.ranges().empty());  // Terms never makes kNothing a part of another term.
    if (!is_textbook_) {
      items.emplace_back(write_class(set));
      return Precedence::kRepeat;
    }
    std::string text;
    for (const Range& range : set.ranges()) {
      for (char32_t c = range.first; c <= range.last; ++c) {
        text += '+' + write_character(c, U"\\+*()|?.[]{}^$ εϵ∅∗·");
      }
    }
    items.emplace_back(text.substr(1));
    return set.ranges().front().first == set.ranges().back().last ? Precedence::kRepeat
                                                                  : Precedence::kChoice;
  }

  const Terms& terms_;
  bool is_textbook_;
};

}  // namespace

std::string write_term(const Terms& terms, Terms::Term term, Notation notation,
                       const Limits& limits) {
  return TermWriter(terms, notation).write(term, limits);
}

}  // namespace minlex::automata
