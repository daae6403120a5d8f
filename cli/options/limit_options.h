#pragma once

#include <cstdint>
#include <optional>

#include "cli/framework/command.h"
#include "minlex/automata/automaton.h"

namespace minlex::cli {

// The options that limit the size, memory and work of constructions on automata.
class LimitOptions {
 public:
  void declare(Arguments& arguments) {
    arguments.number("--max-states", limits_.max_states,
                     "For an automaton on the way (default: 10000000)");
    arguments.size("--max-memory", limits_.max_bytes,
                   "For one construction's tables (default: 1G)");
    arguments.number("--max-work", steps_, "In steps, each about an arc (default: 2000000000)");
  }

  // The result points to a budget in this object, which all the results share.
  automata::Limits limits() {
    if (!budget_) budget_.emplace(steps_);
    return {limits_.max_states, limits_.max_bytes, &*budget_};
  }

 private:
  automata::Limits limits_;
  std::uint64_t steps_ = 2'000'000'000;
  std::optional<Budget> budget_;
};

}  // namespace minlex::cli
