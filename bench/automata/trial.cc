#include "bench/automata/trial.h"

#include <malloc.h>

#include <chrono>
#include <fstream>
#include <iostream>

namespace minlex::bench {

int run_trial(int argc, char** argv, const AutomatonSink& sink,
              const std::function<void()>& finish_input, const Construction& construct) {
  if (argc != 5) return 2;
  generate(argv[2], static_cast<std::uint32_t>(std::stoul(argv[3])), argv[4], sink);
  finish_input();
  ::malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << "5";  // Starts the peak anew.
  const auto start = std::chrono::steady_clock::now();
  const auto [states, arcs] = construct(std::string(argv[1]) == "determinize");
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  std::ifstream status("/proc/self/status");
  std::string field;
  while (status >> field && field != "VmHWM:") {
  }
  status >> field;
  std::cout << R"({"seconds": )" << time.count() << R"(, "kilobytes": )" << field
            << R"(, "states": )" << states << R"(, "arcs": )" << arcs << "}\n";
  return 0;
}

}  // namespace minlex::bench
