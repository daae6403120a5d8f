// Output for people to read: Graphviz drawings, and the tables of Moore's refinement.

#include <array>
#include <map>
#include <ostream>

#include "automata/core/characters.h"
#include "automata/core/graph.h"
#include "automata/core/meter.h"
#include "base/internal/utf8.h"
#include "minlex/automata/minimize.h"
#include "minlex/automata/operations.h"
#include "minlex/automata/text.h"

namespace minlex::automata {
namespace {

// Returns the symbol's character if that is visible and unambiguous, and otherwise # and its
// number.
std::string show_symbol(Symbol symbol, Spelling spelling) {
  if (symbol == kEpsilon) return "ε";
  const bool is_text = spelling == Spelling::kBytes ? symbol < 0x80 : is_character(symbol);
  if (is_text && symbol != ' ' && symbol != U'ε' && !is_control(symbol) &&
      !is_unicode_line_end(symbol)) {
    return to_utf8(symbol);
  }
  return '#' + std::to_string(symbol);
}

// Lists sorted symbols, and writes three or more consecutive ones as a range, such as a..z.
std::string show_symbols(const std::vector<Symbol>& symbols, Spelling spelling) {
  std::string text;
  for (std::size_t first = 0, last = 0; first < symbols.size(); first = ++last) {
    while (symbols[first] != kEpsilon && last + 1 < symbols.size() &&
           symbols[last + 1] == symbols[last] + 1)
      ++last;
    if (last < first + 2) last = first;
    if (first != 0) text += ' ';
    text += show_symbol(symbols[first], spelling);
    if (last != first) text += ".." + show_symbol(symbols[last], spelling);
  }
  return text;
}

// Escapes text for a quoted DOT string. Graphviz also expands HTML entities, so & is escaped too.
std::string escape_for_dot(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (c == '"' || c == '\\') escaped += '\\';
    escaped += c == '&' ? "&amp;" : std::string(1, c);
  }
  return escaped;
}

std::string roman(State number) {
  if (number >= 4000) return '#' + std::to_string(number);
  constexpr auto kNumerals = std::to_array<std::pair<State, std::string_view>>({{1000, "M"},
                                                                                {900, "CM"},
                                                                                {500, "D"},
                                                                                {400, "CD"},
                                                                                {100, "C"},
                                                                                {90, "XC"},
                                                                                {50, "L"},
                                                                                {40, "XL"},
                                                                                {10, "X"},
                                                                                {9, "IX"},
                                                                                {5, "V"},
                                                                                {4, "IV"},
                                                                                {1, "I"}});
  std::string text;
  for (const auto& [value, numeral] : kNumerals) {
    for (; number >= value; number -= value) text += numeral;
  }
  return text;
}

}  // namespace

void write_dot(const Nfa& nfa, std::ostream& out, Spelling spelling,
               std::span<const std::uint32_t> numbers) {
  const auto name = [&](State state) { return numbers.empty() ? state : numbers[state]; };
  out << "digraph automaton {\n  rankdir=LR;\n  node [shape=circle];\n";
  for (const State state : nfa.initial()) {
    out << "  start" << state << " [shape=point];\n  start" << state << " -> " << name(state)
        << ";\n";
  }
  for (State state = 0; state < nfa.size(); ++state) {
    out << "  " << name(state) << (nfa.is_final(state) ? " [shape=doublecircle];\n" : ";\n");
    std::map<State, std::vector<Symbol>> symbols_to;
    for (const Arc& arc : nfa.arcs(state)) symbols_to[arc.target].push_back(arc.symbol);
    for (const auto& [target, symbols] : symbols_to) {
      out << "  " << name(state) << " -> " << name(target) << " [label=\""
          << escape_for_dot(show_symbols(symbols, spelling)) << "\"];\n";
    }
  }
  out << "}\n";
}

void write_moore_rounds(const Dfa& dfa, std::ostream& out, Spelling spelling,
                        std::span<const std::uint32_t> numbers, const Limits& limits) {
  const StateFlags is_reachable = reachable_states(dfa);
  std::vector<std::string> names;
  for (State state = 0; state < dfa.size(); ++state) {
    if (is_reachable[state] != 0)
      names.push_back(std::to_string(numbers.empty() ? state : numbers[state]));
  }
  names.emplace_back("N");
  const std::vector<Symbol> alphabet = dfa.alphabet();
  const Dfa total = complete(Dfa(restrict_to(dfa, is_reachable)), alphabet, limits);
  std::size_t round = 0;
  std::size_t cells = 0;
  const auto write_round = [&](std::span<const State> states, std::span<const State> class_of) {
    check_size(limits, "printing the rounds", 0, 8 * (cells += total.size() + total.arc_count()));
    out << (round == 0 ? "≡" : "\n≡") << round << '\t';
    ++round;
    for (const Symbol symbol : alphabet) out << '\t' << show_symbol(symbol, spelling);
    State last_class = kNone;
    for (const State state : states) {
      const bool opens_class = std::exchange(last_class, class_of[state]) != class_of[state];
      out << '\n' << (opens_class ? roman(class_of[state] + 1) : "") << '\t' << names[state];
      for (const Arc& arc : total.arcs(state)) out << '\t' << roman(class_of[arc.target] + 1);
    }
    out << '\n';
  };
  moore_rounds(total, write_round, limits);
}

}  // namespace minlex::automata
