#include "compiler/layout/tails.h"

#include <absl/container/flat_hash_set.h>

#include <cassert>
#include <string_view>

#include "base/system/internal/job_memory.h"
#include "compiler/layout/measured_states.h"
#include "minlex/limits.h"
#include "runtime/internal/format.h"

namespace minlex {
namespace {

using detail::StateTable;
constexpr unsigned kStartShift = format::kTailStartShift - format::kTailSizeShift;

// Returns which states go into tails. In canonical order the states of a chain are adjacent, with
// the last one first, so one pass can measure each chain. A chain that is too long for one tail
// keeps a state between its tails.
std::vector<bool> find_tail_states(const StateTable& states) {
  const std::vector<std::uint8_t> in_degrees = count_in_degrees(states);
  std::vector<bool> is_in_tail(states.size());
  std::size_t length = 0;
  for (StateId state = 0; state + 1 < states.size(); ++state) {
    const StateView view = states.view(state);
    const bool is_chained = is_chain_state(view, in_degrees[state]);
    const bool goes_on = is_chained && view.transitions[0].target + 1 == state;
    length = is_chained ? (goes_on ? length : 0) + 1 : 0;
    if (length > format::kLongestTail) length = 0;
    is_in_tail[state] = length != 0;
  }
  return is_in_tail;
}

// Hashes and compares tails by their bytes. A tail is given as an entry of Skeleton::tails.
struct TailText {
  using is_transparent = void;
  std::string_view view(std::uint32_t tail) const {
    return std::string_view(*text).substr(tail >> kStartShift, tail & format::kLongestTail);
  }
  std::size_t operator()(std::uint32_t tail) const {
    return std::hash<std::string_view>()(view(tail));
  }
  bool operator()(std::uint32_t a, std::uint32_t b) const { return view(a) == view(b); }

  const std::string* text;
};

}  // namespace

bool do_tails_pay(const StateTable& states, const JobVector<std::uint64_t>& words) {
  if (words.empty() || words.back() == kUncountable) return false;
  constexpr std::size_t kFewestTailStates = 64;
  // Following a unit with a tail takes as long as following four or five plain units, so tails are
  // faster only if most steps of a lookup are in chains.
  constexpr double kLeastShareInChains = 0.78;
  const std::vector<bool> is_in_tail = find_tail_states(states);
  const std::vector<float> paths = count_paths(states);
  std::size_t tail_states = 0;
  double steps = 0;
  double steps_in_chains = 0;
  for (StateId state = 0; state < states.size(); ++state) {
    const double passing = static_cast<double>(paths[state]) * static_cast<double>(words[state]);
    steps += passing;
    steps_in_chains += is_chain_state(states.view(state), 1) ? passing : 0;
    tail_states += is_in_tail[state] ? 1 : 0;
  }
  const std::size_t units = states.transition_count() - tail_states;
  // A unit and its guide entry take 10 bytes with tails, and 6 without. The last test is for half
  // of that size.
  return tail_states >= kFewestTailStates && units < format::kMaxChainedUnits &&
         (steps_in_chains > kLeastShareInChains * steps ||
          (10 * units) + tail_states < 3 * states.transition_count());
}

std::optional<Skeleton> cut_tails(const StateTable& states) {
  const std::vector<bool> is_in_tail = find_tail_states(states);
  Skeleton skeleton;
  std::string& text = skeleton.text;
  std::vector<StateId> ids(states.size());
  for (StateId state = 0, next = 0; state < states.size(); ++state)
    ids[state] = is_in_tail[state] ? 0 : next++;
  absl::flat_hash_set<std::uint32_t, TailText, TailText> known(0, TailText{&text}, TailText{&text});
  std::vector<Transition> arcs;
  for (StateId state = 0; state < states.size(); ++state) {
    if (is_in_tail[state]) continue;
    const StateView view = states.view(state);
    arcs.clear();
    for (const Transition& arc : view.transitions) {
      const std::size_t start = text.size();
      StateId target = arc.target;
      for (; is_in_tail[target]; target = states.view(target).transitions[0].target)
        text += static_cast<char>(states.view(target).transitions[0].label);
      if (text.size() >= format::kMaxTailBytes) return std::nullopt;
      const auto [tail, is_new] =
          known.insert(static_cast<std::uint32_t>((start << kStartShift) | (text.size() - start)));
      if (!is_new) text.resize(start);
      skeleton.tails.push_back((*tail & format::kLongestTail) == 0 ? 0 : *tail);
      arcs.push_back({ids[target], arc.label});
    }
    skeleton.states.append({arcs, view.is_final});
  }
  assert(skeleton.tails.size() == skeleton.states.transition_count());
  return skeleton;
}

std::vector<ShortcutUnit> add_shortcut_units(Skeleton& skeleton,
                                             const JobVector<std::uint64_t>& units,
                                             const JobVector<std::uint64_t>& words) {
  constexpr float kFewestWords = 8;
  const StateTable& states = skeleton.states;
  assert(units.size() == states.size() && words.size() == states.size());
  if (words.empty() || words.back() == kUncountable) return {};
  const std::vector<float> paths = count_paths(states);
  const auto tail_of = [&](const Transition& arc) {
    return skeleton.tails[static_cast<std::size_t>(&arc - states.view(0).transitions.data())];
  };
  const auto unit_of = [&](StateId target, std::uint8_t label, std::uint64_t tail) {
    return (units[target] & ~std::uint64_t{0xFF}) | label | (tail << format::kTailSizeShift);
  };
  const TailText text{&skeleton.text};
  std::vector<ShortcutUnit> shortcuts;
  for (StateId state = 0; state < states.size(); ++state) {
    for (const Transition& arc : states.view(state).transitions) {
      if (paths[state] * static_cast<float>(words[arc.target]) < kFewestWords) continue;
      std::string bytes(text.view(tail_of(arc)));
      StateId target = arc.target;
      for (StateView view = states.view(target); is_chain_state(view, 1);
           view = states.view(target)) {
        const Transition& next = view.transitions[0];
        if (bytes.size() + text.view(tail_of(next)).size() >= format::kLongestTail) break;
        bytes.append(1, static_cast<char>(next.label)).append(text.view(tail_of(next)));
        target = next.target;
      }
      const std::uint64_t original_unit = unit_of(arc.target, arc.label, tail_of(arc));
      const std::size_t start = skeleton.text.size() + sizeof(original_unit);
      if (target == arc.target || start >= format::kMaxTailBytes) continue;
      assert(bytes.size() <= format::kLongestTail);
      skeleton.text.append(reinterpret_cast<const char*>(&original_unit), sizeof(original_unit))
          .append(bytes);
      shortcuts.push_back({(units[state] >> detail::kBaseShift) + arc.label,
                           unit_of(target, arc.label, (start << kStartShift) | bytes.size()) |
                               format::kShortcutUnitFlag});
    }
  }
  return shortcuts;
}

}  // namespace minlex
