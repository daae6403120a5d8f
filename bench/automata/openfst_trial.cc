#include <fst/determinize.h>
#include <fst/minimize.h>
#include <fst/vector-fst.h>

#include "bench/automata/trial.h"

int main(int argc, char** argv) {
  fst::StdVectorFst input;
  fst::StdVectorFst output;
  return minlex::bench::run_trial(
      argc, argv,
      {[&] { input.AddState(); },
       [&](int source, int label, int target) {
         input.AddArc(source, {label, label, 0.0F, target});
       },
       [&](int state) { input.SetFinal(state); }},
      [&] { input.SetStart(0); },
      [&](bool determinizes) {
        determinizes ? fst::Determinize(input, &output) : fst::Minimize(&input);
        const fst::StdVectorFst& result = determinizes ? output : input;
        return std::pair<std::size_t, std::size_t>(result.NumStates(), fst::CountArcs(result));
      });
}
