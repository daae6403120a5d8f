#include "compiler/layout/tails.h"

#include <absl/container/flat_hash_set.h>

#include <string_view>

#include "compiler/layout/measured_states.h"
#include "minlex/limits.h"
#include "runtime/internal/format.h"

namespace minlex {
namespace {

using detail::StateTable;
constexpr unsigned kStartShift = format::kTailStartShift - format::kTailSizeShift;

// In canonical order, a chain's states are neighbours, and its last comes first.
std::vector<bool> find_tail_states(const StateTable& states) {
  const std::vector<std::uint8_t> ways_in = count_ways_in(states);
  std::vector<bool> is_in_tail(states.size());
  std::size_t length = 0;
  for (StateId state = 0; state + 1 < states.size(); ++state) {
    const StateView view = states.view(state);
    const bool is_chained = is_link(view, ways_in[state]);
    const bool goes_on = is_chained && view.transitions[0].target + 1 == state;
    length = is_chained ? (goes_on ? length : 0) + 1 : 0;
    if (length > format::kLongestTail) length = 0;
    is_in_tail[state] = length != 0;
  }
  return is_in_tail;
}

// Tails, by their start and size in a text.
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

bool do_tails_pay(const StateTable& states, const std::vector<std::uint64_t>& words) {
  if (words.empty() || words.back() == kUncountable) return false;
  constexpr std::size_t kFewestLinks = 64;
  // A unit with a tail takes as long as four or five plain ones.
  constexpr double kLeastShareInChains = 0.78;
  const std::vector<bool> is_in_tail = find_tail_states(states);
  const std::vector<float> paths = count_paths(states);
  std::size_t links = 0;
  double steps = 0;
  double steps_in_chains = 0;
  for (StateId state = 0; state < states.size(); ++state) {
    const double passing = static_cast<double>(paths[state]) * static_cast<double>(words[state]);
    steps += passing;
    steps_in_chains += is_link(states.view(state), 1) ? passing : 0;
    links += is_in_tail[state] ? 1 : 0;
  }
  const std::size_t units = states.transition_count() - links;
  return links >= kFewestLinks && units < format::kMaxChainedUnits &&
         (steps_in_chains > kLeastShareInChains * steps ||
          (10 * units) + links < 3 * states.transition_count());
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
  return skeleton;
}

std::vector<Leap> add_leaps(Skeleton& skeleton, const std::vector<std::uint64_t>& units,
                            const std::vector<std::uint64_t>& words) {
  constexpr float kFewestWords = 8;
  const StateTable& states = skeleton.states;
  if (words.empty() || words.back() == kUncountable) return {};
  const std::vector<float> paths = count_paths(states);
  const auto tail_of = [&](const Transition& arc) {
    return skeleton.tails[static_cast<std::size_t>(&arc - states.view(0).transitions.data())];
  };
  const auto unit_of = [&](StateId target, std::uint8_t label, std::uint64_t tail) {
    return (units[target] & ~std::uint64_t{0xFF}) | label | (tail << format::kTailSizeShift);
  };
  const TailText text{&skeleton.text};
  std::vector<Leap> leaps;
  for (StateId state = 0; state < states.size(); ++state) {
    for (const Transition& arc : states.view(state).transitions) {
      if (paths[state] * static_cast<float>(words[arc.target]) < kFewestWords) continue;
      std::string bytes(text.view(tail_of(arc)));
      StateId target = arc.target;
      for (StateView view = states.view(target); is_link(view, 1); view = states.view(target)) {
        const Transition& next = view.transitions[0];
        if (bytes.size() + text.view(tail_of(next)).size() >= format::kLongestTail) break;
        bytes.append(1, static_cast<char>(next.label)).append(text.view(tail_of(next)));
        target = next.target;
      }
      const std::uint64_t true_unit = unit_of(arc.target, arc.label, tail_of(arc));
      const std::size_t start = skeleton.text.size() + sizeof(true_unit);
      if (target == arc.target || start >= format::kMaxTailBytes) continue;
      skeleton.text.append(reinterpret_cast<const char*>(&true_unit), sizeof(true_unit))
          .append(bytes);
      leaps.push_back(
          {(units[state] >> detail::kBaseShift) + arc.label,
           unit_of(target, arc.label, (start << kStartShift) | bytes.size()) | format::kLeapFlag});
    }
  }
  return leaps;
}

}  // namespace minlex
