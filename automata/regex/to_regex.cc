// Converts an automaton to a pattern by McNaughton and Yamada's recurrence. R(i, j, k) describes
// the paths from state i to state j whose inner states are among the first k:
//
//   R(i, j, k) = R(i, j, k-1) | R(i, k, k-1) R(k, k, k-1)* R(k, j, k-1)
//
// With a new start state and a new end state that are never inner states, row k and column k are
// not read after step k. They are dropped, which makes this the state elimination method. Each step
// eliminates the state that is estimated to add the least text. There are O(n³) operations on terms
// at worst, and the pattern can be exponentially long.

#include <algorithm>
#include <cassert>
#include <map>
#include <set>

#include "automata/core/characters.h"
#include "automata/regex/terms.h"
#include "base/internal/utf8.h"
#include "minlex/automata/minimize.h"
#include "minlex/automata/operations.h"

namespace minlex::automata {
namespace {

// Returns, for each state that one whole character leads to from `state`, the characters that lead
// there. A character spelt as bytes may take several arcs. Throws kBadInput if the arcs do not
// spell characters.
std::map<State, std::vector<Range>> characters_from(const Nfa& nfa, State state, Spelling spelling,
                                                    const Limits& limits) {
  const auto refuse = [&] {
    if (spelling != Spelling::kBytes)
      throw Error(ErrorCode::kBadInput, "the labels are not Unicode characters; renumber them");
    throw Error(ErrorCode::kBadInput,
                {"the labels are not the bytes of UTF-8 text", "; if they are code points, pass ",
                 RemedySetting::kCharacters});
  };
  std::map<State, std::vector<Range>> found;
  for (std::vector<std::pair<State, std::string>> pending{{state, ""}}; !pending.empty();) {
    const auto [source, start] = std::move(pending.back());
    pending.pop_back();
    if (!start.empty() && nfa.is_final(source)) refuse();
    spend(limits, 4 * nfa.arcs(source).size());
    for (const Arc& arc : nfa.arcs(source)) {
      const std::optional<std::string> piece = to_text({&arc.symbol, 1}, spelling);
      if (!piece || start.size() == 4 || (!start.empty() && !is_utf8_continuation(piece->front())))
        refuse();
      const std::string bytes = start + piece.value_or("");
      const Utf8Character character = decode_utf8(bytes);
      if (character.length == 0) {
        pending.emplace_back(arc.target, bytes);
        continue;
      }
      std::vector<Range>& ranges = found[arc.target];
      if (ranges.empty() || ranges.back().last + 1 != character.code_point) {
        ranges.push_back({character.code_point, character.code_point});
      }
      ranges.back().last = character.code_point;
    }
  }
  return found;
}

// The sparse matrix of the terms R(i, j, k) for the states that have not been eliminated yet.
class StateElimination {
 public:
  using Term = Terms::Term;

  StateElimination(const Nfa& nfa, Spelling spelling, const Limits& limits)
      : limits_(limits), terms_(limits), start_(nfa.size()), end_(nfa.size() + 1) {
    check_size(limits, "the pattern", nfa.size(), nfa.size() * kEntryBytes * 4);
    nodes_.resize(nfa.size() + 2UL);
    std::vector<State> pending(nfa.initial().begin(), nfa.initial().end());
    for (const State state : pending) add(start_, state, Terms::kEmptyWord);
    while (!pending.empty()) {
      const State state = pending.back();
      pending.pop_back();
      if (nfa.is_final(state)) add(state, end_, Terms::kEmptyWord);
      for (auto& [target, ranges] : characters_from(nfa, state, spelling, limits)) {
        if (nodes_[target].sources.empty()) pending.push_back(target);
        add(state, target, terms_.set(CharacterSet(std::move(ranges))));
      }
    }
  }

  std::string solve(Notation notation) {
    for (State state = 0; state < start_; ++state)
      queue_.emplace(nodes_[state].cost = cost_of(state), state);
    while (!queue_.empty()) eliminate(queue_.extract(queue_.begin()).value().second);
    return write_term(terms_, nodes_[start_].row[end_], notation, limits_);
  }

 private:
  static constexpr std::size_t kEntryBytes = 96;
  struct Node {
    std::map<State, Term> row;    // The term to each other state.
    std::set<State> sources;      // The other states that have a term to this one.
    Term loop = Terms::kNothing;  // The term from this state to itself.
    double length_in = 0;         // The total length of the terms from `sources`.
    double length_out = 0;        // The total length of the terms in `row`.
    double cost = 0;              // The state's key in queue_.
  };

  // Adds `term` as an alternative to the entry (from, to).
  void add(State from, State to, Term term) {
    if (from == to) {
      nodes_[from].loop = terms_.choice(nodes_[from].loop, term);
      return;
    }
    entries_ += nodes_[to].sources.insert(from).second ? 1 : 0;
    check_size(limits_, "the pattern", 0, entries_ * kEntryBytes);
    replace(from, to, terms_.choice(nodes_[from].row[to], term));
  }

  void replace(State from, State to, Term term) {
    const double growth =
        static_cast<double>(terms_.length(term)) -
        static_cast<double>(terms_.length(std::exchange(nodes_[from].row[to], term)));
    nodes_[from].length_out += growth;
    nodes_[to].length_in += growth;
  }

  void erase(State from, State to) {
    assert(entries_ != 0 && nodes_[to].sources.contains(from));
    replace(from, to, Terms::kNothing);
    nodes_[from].row.erase(to);
    nodes_[to].sources.erase(from);
    --entries_;
  }

  // Estimates how much text eliminating `state` adds: each incoming term is copied for each
  // outgoing term, and the reverse. Subtracting 0.999 instead of 1 breaks ties in favour of short
  // terms, so that a long path is concatenated in balanced halves.
  double cost_of(State state) const {
    const Node& node = nodes_[state];
    const auto in = static_cast<double>(node.sources.size());
    const auto out = static_cast<double>(node.row.size());
    return (node.length_in * (out - 0.999)) + (node.length_out * (in - 0.999)) +
           (static_cast<double>(terms_.length(node.loop)) * ((in * out) - 1));
  }

  // Replaces each path source -> state -> target with a term from source to target.
  void eliminate(State state) {
    assert(state != start_ && state != end_);
    const Node node = nodes_[state];
    const Term loop = terms_.star(node.loop);
    for (const State source : node.sources) {
      const Term term_in = terms_.sequence(nodes_[source].row[state], loop);
      erase(source, state);
      for (const auto& [target, term_out] : node.row)
        add(source, target, terms_.sequence(term_in, term_out));
    }
    for (const auto& entry : node.row) {
      erase(state, entry.first);
      requeue(entry.first);
    }
    for (const State source : node.sources) requeue(source);
  }

  // Updates the cost of `state` if it is still waiting to be eliminated.
  void requeue(State state) {
    if (queue_.erase({nodes_[state].cost, state}) != 0)
      queue_.emplace(nodes_[state].cost = cost_of(state), state);
  }

  Limits limits_;
  Terms terms_;
  State start_;
  State end_;
  std::vector<Node> nodes_;
  std::size_t entries_ = 0;
  std::set<std::pair<double, State>> queue_;
};

// Returns the minimal DFA if it is cheap to build and has no more states than `nfa`, because its
// pattern is then usually shorter. Otherwise returns `nfa`.
Nfa smaller_form(const Nfa& nfa, const Limits& limits) {
  const Limits modest{std::min<std::uint64_t>(limits.max_states, (4UL * nfa.size()) + 64),
                      limits.max_bytes, limits.work};
  try {
    const Nfa minimal = minimize(determinize(nfa, modest));
    return minimal.size() <= nfa.size() ? minimal : nfa;
  } catch (const Error& error) {
    if (error.code() != ErrorCode::kLimit) throw;
    return nfa;
  }
}

}  // namespace

std::string to_regex(const Nfa& nfa, const RegexOptions& options, const Limits& limits) {
  const Nfa input = smaller_form(remove_epsilon(nfa, EpsilonRemoval::kBefore, limits), limits);
  return StateElimination(input, options.spelling, limits).solve(options.notation);
}

}  // namespace minlex::automata
