// Reads a regular grammar as an NFA whose states are the nonterminals. In a right-regular grammar,
// the rule A -> w B becomes a path from A to B that reads w. In a left-regular grammar, A -> B w
// becomes a path from B to A. A first pass collects the names that have rules, so that the second
// pass can tell nonterminals from terminals.

#include <absl/container/flat_hash_map.h>
#include <absl/strings/ascii.h>

#include <array>
#include <cassert>

#include "automata/text/lines.h"
#include "base/internal/utf8.h"
#include "minlex/automata/operations.h"
#include "minlex/automata/text.h"

namespace minlex::automata {
namespace {

constexpr std::size_t kLongestName = 256;
constexpr std::array<std::string_view, 3> kArrows{"->", "→", "::="};

// Removes "NAME ->" from the front of `line` and returns the name. If the line starts with a bar,
// and so continues the previous rule, it removes the bar and returns nullopt.
std::optional<std::string_view> take_head(const TextLines& lines, std::string_view& line) {
  if (line.starts_with('|')) {
    line.remove_prefix(1);
    return std::nullopt;
  }
  std::size_t at = line.size();
  std::size_t end = 0;
  for (const std::string_view arrow : kArrows) {
    if (line.find(arrow) < at) end = (at = line.find(arrow)) + arrow.size();
  }
  std::string_view head = line.substr(0, at);
  const std::string_view name = take_token(head, "|\"");
  if (end == 0 || name.empty() || name.size() > kLongestName || skip_blanks(head)) {
    lines.fail("a rule is one name, an arrow and its alternatives, such as: S -> a S | b");
  }
  line.remove_prefix(end);
  return name;
}

// One alternative of a rule: a string of terminals, and at most one nonterminal before or after it.
struct Rule {
  State head;
  std::string terminals;
  State nonterminal = kNone;
  bool has_nonterminal_first = false;
  bool has_nonterminal_last = false;
};

class GrammarReader {
 public:
  GrammarReader(std::string_view text, std::string_view name) : lines_(text, name) {
    TextLines ahead = lines_;
    for (std::string_view line; ahead.next(line);) {
      if (!skip_blanks(line)) continue;
      if (const auto head = take_head(ahead, line))
        names_.try_emplace(std::string(*head), names_.size());
      if (names_.empty()) break;
    }
    if (names_.empty()) ahead.fail("the grammar must start with a rule, such as: S -> a S | b");
    State head = 0;
    for (std::string_view line; lines_.next(line);) {
      if (!skip_blanks(line)) continue;
      if (const auto own = take_head(lines_, line)) head = find(*own);
      read_alternatives(head, line);
    }
  }

  // Each nonterminal is a state. One extra state stands in where an alternative has no nonterminal:
  // it is final in a right-regular grammar, and initial in a left-regular one.
  Nfa to_automaton(Spelling spelling) const {
    assert(left_line_ == 0 || right_line_ == 0);
    const bool is_left = left_line_ != 0;
    Builder builder;
    builder.add_states(names_.size());
    const State extra = builder.add_state();
    builder.add_initial(is_left ? extra : 0);
    builder.set_final(is_left ? 0 : extra);
    for (const Rule& rule : rules_) {
      const State other = rule.nonterminal == kNone ? extra : rule.nonterminal;
      const Word word = to_word(rule.terminals, spelling);
      if (word.empty() && other == extra && !is_left) {
        builder.set_final(rule.head);
        continue;
      }
      State source = is_left ? other : rule.head;
      for (std::size_t i = 0; i + 1 < word.size(); ++i) {
        const State middle = builder.add_state();
        builder.add_arc(std::exchange(source, middle), word[i], middle);
      }
      builder.add_arc(source, word.empty() ? kEpsilon : word.back(), is_left ? rule.head : other);
    }
    return trim(builder.build());
  }

 private:
  State find(std::string_view name) const {
    const auto found = names_.find(absl::string_view(name.data(), name.size()));
    return found == names_.end() ? kNone : found->second;
  }

  void read_alternatives(State head, std::string_view line) {
    assert(head < names_.size());
    rules_.push_back({head});
    while (skip_blanks(line)) {
      if (line[0] == '|') {
        line.remove_prefix(1);
        rules_.push_back({head});
      } else if (line[0] == '"') {
        read_quoted(line);
      } else {
        read_bare(take_token(line, "|\"#"));
      }
    }
  }

  void read_quoted(std::string_view& line) {
    for (line.remove_prefix(1); !line.starts_with('"');) {
      if (line.starts_with("\\\"") || line.starts_with("\\\\")) line.remove_prefix(1);
      if (line.empty()) lines_.fail("a quoted text has no closing quote");
      take_terminal(line);
    }
    line.remove_prefix(1);
  }

  static bool starts_name(std::string_view text) {
    return absl::ascii_isupper(text[0]) || text[0] == '<';
  }

  // Refuses an unquoted token that holds an arrow, or that starts or ends with a name which needs a
  // space beside it. Such a token would otherwise be read as terminals.
  void refuse_if_unclear(std::string_view token) const {
    const auto refuse = [&](std::string_view part) {
      lines_.fail(quote(token) + " holds " + quote(part) +
                  "; put a terminal in double quotes, a space beside a name, and each rule on a "
                  "line of its own");
    };
    for (const std::string_view arrow : kArrows) {
      if (token.find(arrow) != std::string_view::npos) refuse(arrow);
    }
    for (std::size_t size = 1; size < std::min(token.size(), kLongestName + 1); ++size) {
      for (const std::string_view end :
           {token.substr(0, size), token.substr(token.size() - size)}) {
        if (!starts_name(end) && find(end) != kNone) refuse(end);
      }
    }
  }

  // Reads an unquoted token. Within it, a capital from A to Z or a < starts a nonterminal, so that
  // aB needs no space. The longest name that matches is taken.
  void read_bare(std::string_view token) {
    if (find(token) != kNone) return add_nonterminal(find(token));
    refuse_if_unclear(token);
    while (!token.empty()) {
      if (token.starts_with("ε") || token.starts_with("ϵ")) {
        token.remove_prefix(2);
        continue;
      }
      if (!starts_name(token)) {
        take_terminal(token);
        continue;
      }
      std::string_view name = token.substr(0, kLongestName);
      while (!name.empty() && find(name) == kNone) name.remove_suffix(1);
      if (name.empty()) {
        lines_.fail(quote(token) + " has no rule; add one, or put a terminal in double quotes");
      }
      add_nonterminal(find(name));
      token.remove_prefix(name.size());
    }
  }

  void take_terminal(std::string_view& text) {
    const std::size_t length = decode_utf8(text).length;
    if (length == 0)
      lines_.fail({quote(text) + " is not UTF-8", "; name the file's encoding with ",
                   RemedySetting::kEncoding});
    Rule& rule = rules_.back();
    rule.terminals += text.substr(0, length);
    text.remove_prefix(length);
    rule.has_nonterminal_first = rule.nonterminal != kNone;
    check(rule);
  }

  void add_nonterminal(State nonterminal) {
    Rule& rule = rules_.back();
    rule.has_nonterminal_last = !rule.terminals.empty();
    if (std::exchange(rule.nonterminal, nonterminal) != kNone)
      rule.has_nonterminal_first = rule.has_nonterminal_last = true;
    check(rule);
  }

  // Refuses a rule that is not regular, or whose nonterminal is on the other side than an earlier
  // rule's.
  void check(const Rule& rule) {
    if (rule.has_nonterminal_first && rule.has_nonterminal_last) {
      lines_.fail(
          "an alternative may have one nonterminal, at its start or its end; put a terminal "
          "with a capital in double quotes");
    }
    if (rule.has_nonterminal_first && left_line_ == 0) left_line_ = lines_.number();
    if (rule.has_nonterminal_last && right_line_ == 0) right_line_ = lines_.number();
    if (left_line_ != 0 && right_line_ != 0) {
      lines_.fail("line " + std::to_string(left_line_) + " is left-regular and line " +
                  std::to_string(right_line_) +
                  " right-regular; keep all nonterminals on one side");
    }
  }

  TextLines lines_;
  absl::flat_hash_map<std::string, State> names_;
  std::vector<Rule> rules_;
  std::size_t left_line_ = 0;   // The line of the first left-regular rule, or 0.
  std::size_t right_line_ = 0;  // The line of the first right-regular rule, or 0.
};

}  // namespace

Nfa read_grammar(std::string_view text, std::string_view name, Spelling spelling) {
  return GrammarReader(text, name).to_automaton(spelling);
}

}  // namespace minlex::automata
