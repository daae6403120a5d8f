#include "compiler/layout/tail_states.h"

#include "base/system/internal/job_memory.h"
#include "compiler/layout/measured_states.h"
#include "runtime/internal/format.h"

namespace minlex {
namespace {

using detail::StateTable;

// Returns the share of the states that have one arc and do not accept, among those that lookups of
// all the words visit.
float share_of_steps_in_chains(const StateTable& states, const WordCounts& words) {
  // The states that lookups of a node's own words visit, and how many of those have one arc.
  struct Visits {
    StateId state;
    float all;
    float in_chains;
  };
  JobVector<Visits> by_node(states.node_count());
  for (StateId state = 0; state < states.size(); ++state) {
    if (!states.is_link(state)) by_node[states.node_of(state)].state = state;
  }
  const auto add_visits_from = [&](StateId state, Visits& sum) {
    const std::size_t node = states.node_of(state);
    const float in_links =
        static_cast<float>(state - by_node[node].state) * static_cast<float>(words.of_node(node));
    sum.all += by_node[node].all + in_links;
    sum.in_chains += by_node[node].in_chains + in_links;
  };
  for (std::size_t node = 0; node < by_node.size(); ++node) {
    const StateView view = states.node(node);
    const bool has_one_arc = view.transitions.size() == 1 && !view.is_final;
    const auto own = static_cast<float>(words.of_node(node));
    Visits sum{by_node[node].state, own, has_one_arc ? own : 0};
    for (const Transition& arc : view.transitions) add_visits_from(arc.target, sum);
    by_node[node] = sum;
  }
  Visits total{};
  add_visits_from(static_cast<StateId>(states.size() - 1), total);
  return total.in_chains / total.all;
}

}  // namespace

TailStates::TailStates(const StateTable& states) : blocks_((states.size() + 63) / 64) {
  const std::vector<std::uint8_t> in_degrees = count_in_degrees(states);
  std::size_t length = 0;
  StateId kept = 0;
  for (StateId state = 0; state < states.size(); ++state) {
    if (state % 64 == 0) blocks_[state / 64].kept_before = kept;
    if (states.is_link(state)) {
      length = in_degrees[state] == 1 && length < format::kLongestTail ? length + 1 : 0;
    } else {
      length = is_chain_state(states.view(state), in_degrees[state]) ? 1 : 0;
    }
    if (length != 0 && state + 1 != states.size()) continue;
    blocks_[state / 64].kept |= std::uint64_t{1} << (state % 64);
    ++kept;
  }
  count_ = states.size() - kept;
}

std::optional<TailStates> TailStates::if_they_pay(const StateTable& states,
                                                  const WordCounts& words) {
  constexpr std::size_t kFewestTailStates = 64;
  if (!words.is_countable()) return std::nullopt;
  const std::size_t transitions = states.transition_count();
  // A unit and its guide entry take 10 bytes with tails, and 6 without.
  const auto halve_the_file = [&](std::size_t tail_states) {
    return (10 * (transitions - tail_states)) + tail_states < 3 * transitions;
  };
  // Following a unit with a tail takes as long as following four or five plain units, so tails are
  // faster only if most steps of a lookup are in chains.
  const auto speed_up_lookups = [&] { return share_of_steps_in_chains(states, words) > 0.78F; };

  // Finding the tails is the costly part. In most word lists, they could not halve the file even if
  // they took every state.
  const bool must_be_faster = !halve_the_file(states.size() - 1);
  if (must_be_faster && !speed_up_lookups()) return std::nullopt;
  TailStates tails(states);
  if (tails.count() < kFewestTailStates || transitions - tails.count() >= format::kMaxChainedUnits)
    return std::nullopt;
  if (!must_be_faster && !halve_the_file(tails.count()) && !speed_up_lookups()) return std::nullopt;
  return tails;
}

}  // namespace minlex
