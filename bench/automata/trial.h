#pragma once

#include <cstddef>
#include <functional>
#include <utility>

#include "bench/automata/families.h"

namespace minlex::bench {

// Makes a result from what the sink was given, and returns its states and arcs.
using Construction = std::function<std::pair<std::size_t, std::size_t>(bool determinizes)>;

// A contender's main(): times one construction in memory, and prints the result as JSON. The peak
// memory includes the input. Arguments: determinize|minimize FAMILY SIZE WORD_LIST
int run_trial(int argc, char** argv, const AutomatonSink& sink,
              const std::function<void()>& finish_input, const Construction& construct);

}  // namespace minlex::bench
