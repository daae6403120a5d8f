// Parses a pattern in RE2's notation or the textbook notation, in one pass from left to right.
// Operands and operators go to a SyntaxBuilder in postfix order. The open groups are kept on an
// explicit stack, so deep nesting cannot overflow the call stack.

#include <absl/strings/ascii.h>

#include <algorithm>
#include <cassert>
#include <charconv>

#include "automata/regex/scanner.h"
#include "automata/regex/syntax.h"

namespace minlex::automata {
namespace {

constexpr std::uint32_t kMaxRepeat = 1000;

// Removes a decimal number from the front of `text` and returns it, or UINT32_MAX if it is too
// large. Returns nullopt if there is no number, or if it has a leading zero.
std::optional<std::uint32_t> take_count(std::string_view& text) {
  std::uint32_t count = UINT32_MAX;
  const std::size_t digits =
      std::from_chars(text.data(), text.data() + text.size(), count).ptr - text.data();
  if (digits == 0 || (digits > 1 && text[0] == '0')) return std::nullopt;
  text.remove_prefix(digits);
  return count;
}

class Parser {
 public:
  Parser(std::string_view pattern, const RegexOptions& options, const Limits& limits)
      : scanner_(pattern, options.normalizes, limits),
        builder_(options.spelling, limits),
        notation_(options.notation) {}

  detail::Syntax parse() {
    while (!scanner_.rest().empty()) {
      start_ = scanner_.offset();
      notation_ == Notation::kRe2 ? read_re2() : read_textbook();
    }
    start_ = scanner_.offset();
    if (groups_.size() > 1) {
      scanner_.fail(groups_.back().start, "this ( has no closing ); write \\( for the character");
    }
    end_alternative();
    return builder_.finish();
  }

 private:
  using Kind = SyntaxBuilder::Kind;
  struct Flags {
    bool ignores_case = false;
    bool is_multiline = false;
    bool dot_matches_newline = false;
  };
  // An open parenthesis, or the whole pattern.
  struct Group {
    std::size_t start = 0;  // The offset of the parenthesis.
    Flags flags;
    bool has_alternative = false;  // Whether an earlier alternative is on the builder's stack.
    int operands = 0;  // How many trees the current alternative has on that stack: 0, 1 or 2.
  };

  [[noreturn]] void fail(const std::string& fault) const { scanner_.fail(start_, fault); }
  Flags& flags() { return groups_.back().flags; }

  // Must be called before an operand is pushed. The two previous operands are concatenated only
  // now, because until now a repeat could still have applied to the second one.
  void begin_operand() {
    int& operands = groups_.back().operands;
    if (operands == 2) builder_.apply(Kind::kConcatenation);
    operands = std::min(operands + 1, 2);
  }

  // Concatenates the operands of the current alternative, and unites it with the earlier ones.
  void end_alternative() {
    Group& group = groups_.back();
    assert(group.operands >= 0 && group.operands <= 2);
    if (group.operands == 0 && notation_ == Notation::kTextbook) {
      fail("an expression is missing here; + is union, and the empty word is ε");
    }
    if (group.operands != 1)
      builder_.apply(group.operands == 0 ? Kind::kEmpty : Kind::kConcatenation);
    if (std::exchange(group.has_alternative, true)) builder_.apply(Kind::kUnion);
    group.operands = 0;
  }

  void open_group(Flags inner) {
    begin_operand();
    groups_.push_back({start_, inner});
  }

  void close_group() {
    if (groups_.size() == 1) fail("this ) has no opening (; write \\) for the character");
    end_alternative();
    groups_.pop_back();
  }

  void add_set(const CharacterSet& set) {
    begin_operand();
    builder_.push_characters(set);
  }

  void add_literal(const std::u32string& characters) {
    for (const char32_t c : characters) {
      const CharacterSet set({{c, c}});
      add_set(flags().ignores_case ? set.ignoring_case() : set);
    }
  }

  void add_repeat(std::uint32_t least, std::optional<std::uint32_t> most) {
    if (groups_.back().operands == 0)
      fail("there is nothing to repeat; escape the character with \\");
    builder_.repeat(least, most);
  }

  void read_textbook() {
    if (scanner_.take("(")) return open_group({});
    if (scanner_.take(")")) return close_group();
    if (scanner_.take("+")) return end_alternative();
    if (scanner_.take("*") || scanner_.take("∗")) return add_repeat(0, std::nullopt);
    if (scanner_.take("∅")) return add_set({});
    if (scanner_.take("ε") || scanner_.take("ϵ")) {
      begin_operand();
      return builder_.apply(Kind::kEmpty);
    }
    const char next = scanner_.rest().front();
    if (absl::ascii_isspace(next)) return scanner_.skip(1);
    if (scanner_.take("·")) return;
    if (std::string_view("|?.[]{}^$").find(next) != std::string::npos) {
      fail(std::string("the textbook notation has no ") + next + "; write \\" + next +
           " for the character");
    }
    add_literal(scanner_.literal());
  }

  void read_re2() {
    const bool follows_repeat = std::exchange(follows_repeat_, false);
    if (read_repeat()) {
      if (follows_repeat) fail("a repeat cannot follow a repeat; put the first in parentheses");
      scanner_.take("?");  // A non-greedy repeat matches the same whole words.
      follows_repeat_ = true;
      return;
    }
    if (scanner_.take("(?")) return read_special_group();
    if (scanner_.take("(")) return open_group(flags());
    if (scanner_.take(")")) return close_group();
    if (scanner_.take("|")) return end_alternative();
    if (scanner_.take("\\Q")) {
      while (!scanner_.rest().empty() && !scanner_.take("\\E")) add_literal(scanner_.letter());
      return;
    }
    if (const std::optional<Assertion> assertion = read_assertion()) {
      begin_operand();
      return builder_.push_assertion(*assertion);
    }
    if (scanner_.take("\\C")) {
      if (builder_.spelling() != Spelling::kBytes)
        fail("\\C is a byte, but the symbols are characters");
      begin_operand();
      return builder_.push_any_byte();
    }
    if (scanner_.take(".")) {
      return add_set(
          (flags().dot_matches_newline ? CharacterSet() : CharacterSet({{'\n', '\n'}})).negated());
    }
    if (scanner_.rest().front() == '[')
      return add_set(scanner_.bracketed_class(flags().ignores_case));
    if (const auto set = scanner_.escaped_class(flags().ignores_case)) return add_set(*set);
    add_literal(scanner_.literal());
  }

  std::optional<Assertion> read_assertion() {
    if (scanner_.take("^"))
      return flags().is_multiline ? Assertion::kLineStart : Assertion::kTextStart;
    if (scanner_.take("$")) return flags().is_multiline ? Assertion::kLineEnd : Assertion::kTextEnd;
    if (scanner_.take("\\A")) return Assertion::kTextStart;
    if (scanner_.take("\\z")) return Assertion::kTextEnd;
    if (scanner_.take("\\b")) return Assertion::kWordBoundary;
    if (scanner_.take("\\B")) return Assertion::kNoWordBoundary;
    return std::nullopt;
  }

  // Reads and applies *, +, ? or a count in braces, and returns whether one came next. A brace that
  // does not start a well-formed count is left to be read as a literal.
  bool read_repeat() {
    std::string_view text = scanner_.rest().substr(1);
    const char sign = scanner_.rest().front();
    std::optional<std::uint32_t> least = sign == '+' ? 1 : 0;
    std::optional<std::uint32_t> most = sign == '?' ? std::optional(1U) : std::nullopt;
    if (sign == '{') {
      most = least = take_count(text);
      if (text.starts_with(',')) {
        text.remove_prefix(1);
        most = take_count(text);
      }
      if (!text.starts_with('}')) return false;
      text.remove_prefix(1);
    } else if (sign != '*' && sign != '+' && sign != '?') {
      return false;
    }
    if (!least) return false;
    if (most.value_or(*least) < *least) fail("this repeat's least is above its most; swap them");
    if (most.value_or(*least) > kMaxRepeat) fail("a repeat's count is at most 1000");
    scanner_.skip(scanner_.rest().size() - text.size());
    add_repeat(*least, most);
    return true;
  }

  // Reads what follows "(?": a group's name, or flags.
  void read_special_group() {
    for (const std::string_view look : {"=", "!", "<=", "<!"}) {
      if (scanner_.take(look))
        fail("looking ahead or behind is not supported; intersect automata instead");
    }
    if (!scanner_.take("P<") && !scanner_.take("<")) return read_flags();
    const std::string_view name = scanner_.rest().substr(0, scanner_.rest().find('>'));
    scanner_.skip(name.size());
    const auto is_letter = [](char c) {
      return absl::ascii_isalnum(c) || c == '_' || !absl::ascii_isascii(c);
    };
    if (name.empty() || !std::ranges::all_of(name, is_letter) || !scanner_.take(">")) {
      fail("a group's name is letters, digits and _, between < and >");
    }
    open_group(flags());
  }

  // Reads the rest of (?flags) or (?flags:. The flag U, which swaps greedy and non-greedy repeats,
  // is accepted and has no effect.
  void read_flags() {
    Flags changed = flags();
    bool is_set = true;
    for (char32_t previous = 0, c = 0; !scanner_.rest().empty(); previous = c) {
      c = scanner_.character();
      if (c == ':' && previous != '-') return open_group(changed);
      if (c == ')' && previous != '-') {
        flags() = changed;
        return;
      }
      if (c == 'i') {
        changed.ignores_case = is_set;
      } else if (c == 'm') {
        changed.is_multiline = is_set;
      } else if (c == 's') {
        changed.dot_matches_newline = is_set;
      } else if (c != 'U' && (c != '-' || !std::exchange(is_set, false))) {
        break;
      }
    }
    fail(
        "this kind of group is not supported; the flags are i, m, s and U, as in (?i) or (?i:...)");
  }

  PatternScanner scanner_;
  SyntaxBuilder builder_;
  Notation notation_;
  std::vector<Group> groups_{Group()};
  std::size_t start_ = 0;  // The offset of the token being read.
  bool follows_repeat_ = false;
};

}  // namespace

Regex::Regex(std::string_view pattern, const RegexOptions& options, const Limits& limits)
    : syntax_(std::make_shared<const detail::Syntax>(Parser(pattern, options, limits).parse())) {}

}  // namespace minlex::automata
