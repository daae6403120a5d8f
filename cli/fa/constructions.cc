// The subcommands that make an automaton from automata.

#include <sstream>

#include "cli/fa/job.h"
#include "cli/framework/output.h"

namespace minlex::cli::fa {
namespace {

using namespace automata;

void print_rounds(Job& job, const Dfa& dfa, std::span<const std::uint32_t> numbers) {
  std::stringstream out;
  write_moore_rounds(dfa, out, job.spelling(), numbers, job.limits());
  for (std::string line; std::getline(out, line);) print_line(line);
}

Exit run_minimize(Job& job) {
  if (job.shows_rounds && job.algorithm != "moore") {
    throw Error(ErrorCode::kInvalidArgument, "--rounds needs --algorithm moore");
  }
  auto [nfa, numbers] = job.read_numbered();
  if (job.algorithm == "brzozowski") return job.write(minimize_brzozowski(nfa, job.limits()));
  if (!nfa.is_deterministic()) {
    nfa = determinize(nfa, job.limits());  // NOLINT(cppcoreguidelines-slicing): a Dfa adds no data.
    numbers.clear();
  }
  const Dfa dfa(nfa);
  if (job.shows_rounds) print_rounds(job, dfa, numbers);
  if (job.algorithm == "moore") return job.write(minimize_moore(dfa, job.limits()));
  if (job.algorithm == "unary") return job.write(minimize_unary(dfa));
  if (job.algorithm == "revuz") return job.write(minimize_revuz(dfa));
  if (job.algorithm == "watson") return job.write(minimize_watson(dfa, job.limits()));
  return job.write(minimize(dfa));
}

Exit run_trim(Job& job) {
  const Nfa nfa = job.read();
  if (job.algorithm == "unreachable") return job.write(remove_unreachable(nfa));
  return job.write(job.algorithm == "dead" ? remove_dead(nfa) : trim(nfa));
}

Exit run_remove_epsilon(Job& job) {
  const auto variant = job.algorithm == "after" ? EpsilonRemoval::kAfter : EpsilonRemoval::kBefore;
  return job.write(remove_epsilon(job.read(), variant, job.limits()));
}

Exit run_complete(Job& job) {
  const Nfa result = complete(job.as_dfa(job.read()), job.alphabet(), job.limits());
  return job.write(result);
}

Exit run_reduce(Job& job) {
  Side side = Side::kBoth;
  if (job.algorithm.starts_with("right")) side = Side::kRight;
  if (job.algorithm.starts_with("left")) side = Side::kLeft;
  const auto reduce =
      job.algorithm.ends_with("preorder") ? reduce_by_preorder : reduce_by_equivalence;
  return job.write(reduce(job.read(), side, job.limits()));
}

// Returns a subcommand's body that combines all its inputs with `join`, from left to right.
std::function<Exit(Job&)> left_fold(Nfa (*join)(const Nfa&, const Nfa&, const Limits&)) {
  return [join](Job& job) {
    Nfa result = job.read();
    for (std::size_t index = 1; index < job.inputs.size(); ++index)
      result = join(result, job.read(index), job.limits());
    return job.write(result);
  };
}

}  // namespace

std::vector<Recipe> constructions() {
  using enum Recipe::Inputs;
  using enum Recipe::Extra;
  const std::vector<Recipe::Extra> for_dfa{kOutput, kComplete, kAlphabet, kLabels};
  return {
      {"determinize",
       "Make a DFA by the subset construction",
       kOne,
       [](Job& job) { return job.write(determinize(job.read(), job.limits())); },
       {},
       for_dfa},
      {"minimize",
       "Make the minimal DFA, determinizing first if need be",
       kOne,
       run_minimize,
       {"hopcroft", "moore", "brzozowski", "unary", "revuz", "watson"},
       {kOutput, kComplete, kAlphabet, kLabels, kRounds}},
      {"canonical",
       "Number a DFA's states breadth first",
       kOne,
       [](Job& job) { return job.write(trim(job.as_dfa(job.read()))); },
       {},
       for_dfa},
      {"complete",
       "Add a dead state for a DFA's missing arcs",
       kOne,
       run_complete,
       {},
       {kOutput, kAlphabet, kLabels}},
      {"trim",
       "Remove unreachable and dead states",
       kOne,
       run_trim,
       {"both", "unreachable", "dead"},
       {kOutput}},
      {"remove-epsilon",
       "Merge ε-arcs into the symbols that they come before, or after",
       kOne,
       run_remove_epsilon,
       {"before", "after"},
       {kOutput}},
      {"reduce",
       "Make an NFA smaller, by invariant equivalences or preorders",
       kOne,
       run_reduce,
       {"equivalence", "right", "left", "preorder", "right-preorder", "left-preorder"},
       {kOutput}},
      {"union",
       "Accept what any of them does",
       kTwoOrMore,
       left_fold([](const Nfa& a, const Nfa& b, const Limits& /*limits*/) { return unite(a, b); }),
       {},
       {kOutput}},
      {"intersect", "Accept what all of them do", kTwoOrMore, left_fold(intersect), {}, {kOutput}},
      {"difference",
       "Accept what only the first does",
       kTwoOrMore,
       left_fold(subtract),
       {},
       {kOutput}},
      {"complement",
       "Accept the other words over its alphabet",
       kOne,
       [](Job& job) {
         const Nfa nfa = job.read();
         return job.write(complement(nfa, job.alphabet(), job.limits()));
       },
       {},
       for_dfa},
      {"concat",
       "Accept a word of each, one after another",
       kTwoOrMore,
       left_fold(
           [](const Nfa& a, const Nfa& b, const Limits& /*limits*/) { return concatenate(a, b); }),
       {},
       {kOutput}},
      {"star",
       "Accept any number of its words",
       kOne,
       [](Job& job) { return job.write(star(job.read())); },
       {},
       {kOutput}},
      {"reverse",
       "Accept its words backwards",
       kOne,
       [](Job& job) { return job.write(reverse(job.read())); },
       {},
       {kOutput}},
  };
}

}  // namespace minlex::cli::fa
