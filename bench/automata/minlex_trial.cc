#include "bench/automata/trial.h"
#include "minlex/automata.h"

int main(int argc, char** argv) {
  using namespace minlex::automata;
  Builder builder;
  Nfa input;
  return minlex::bench::run_trial(
      argc, argv,
      {[&] { builder.add_state(); },
       [&](State source, Symbol label, State target) { builder.add_arc(source, label, target); },
       [&](State state) { builder.set_final(state); }},
      [&] {
        builder.add_initial(0);
        input = builder.build();
      },
      [&](bool determinizes) {
        const Dfa result = determinizes ? determinize(input, Limits::none()) : minimize(Dfa(input));
        return std::pair<std::size_t, std::size_t>(result.size(), result.arc_count());
      });
}
