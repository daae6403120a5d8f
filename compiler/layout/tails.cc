#include "compiler/layout/tails.h"

#include <absl/container/flat_hash_set.h>
#include <absl/hash/hash.h>

#include <algorithm>
#include <cassert>
#include <cstring>
#include <string_view>
#include <utility>

#include "base/system/internal/job_memory.h"
#include "compiler/layout/measured_states.h"
#include "minlex/limits.h"
#include "runtime/internal/format.h"

namespace minlex {
namespace {

using detail::StateTable;
constexpr unsigned kStartShift = format::kTailStartShift - format::kTailSizeShift;

// `tail` is an entry of Skeleton::tails.
std::string_view text_of(const Skeleton& skeleton, std::uint32_t tail) {
  return std::string_view(skeleton.text).substr(tail >> kStartShift, tail & format::kLongestTail);
}

// Hashes and compares tails as numbers, which hold a tail's bytes above its size. A tail is given
// as such a number, or as an entry of Skeleton::tails. The text must end with a margin of 16 bytes.
struct TailKeys {
  using is_transparent = void;
  using Key = __uint128_t;

  Key at(std::size_t start, std::size_t size) const noexcept {
    const auto bytes = detail::load<Key>(reinterpret_cast<const std::byte*>(text + start));
    return ((bytes & ((Key{1} << (8 * size)) - 1)) << 8U) | size;
  }
  Key key(std::uint32_t tail) const noexcept {
    return at(tail >> kStartShift, tail & format::kLongestTail);
  }
  static Key key(Key given) noexcept { return given; }

  std::size_t operator()(const auto& tail) const noexcept {
    const Key number = key(tail);
    return absl::HashOf(static_cast<std::uint64_t>(number),
                        static_cast<std::uint64_t>(number >> 64U));
  }
  bool operator()(const auto& a, const auto& b) const noexcept { return key(a) == key(b); }

  const char* text;
};

// Appends the labels of the tail that starts at `state` to `out`, and moves `state` past it.
char* copy_tail(const StateTable& states, const TailStates& tail_states, StateId& state,
                char* out) {
  StateId at = state;
  while (tail_states.has(at)) {
    if (states.is_link(at)) {
      *out++ = static_cast<char>(states.label_of_link(at--));
    } else {
      const Transition arc = states.view(at).transitions[0];
      *out++ = static_cast<char>(arc.label);
      at = arc.target;
    }
  }
  state = at;
  return out;
}

}  // namespace

Skeleton cut_tails(const StateTable& states, const TailStates& tail_states) {
  Skeleton skeleton;
  skeleton.text.reserve(tail_states.count() + sizeof(TailKeys::Key));
  skeleton.text.resize(tail_states.count());
  skeleton.tails.reserve(states.transition_count() - tail_states.count());
  char* end = skeleton.text.data();
  std::vector<Transition> arcs;
  tail_states.for_each_kept([&](StateId state) {
    const StoredState view = states.view(state);
    arcs.clear();
    for (const Transition& arc : view.transitions) {
      StateId target = arc.target;
      const char* const start = std::exchange(end, copy_tail(states, tail_states, target, end));
      skeleton.tails.push_back(static_cast<std::uint32_t>(end - start));
      arcs.push_back({tail_states.kept_before(target), arc.label});
    }
    skeleton.states.append({arcs, view.is_final});
  });
  assert(end == skeleton.text.data() + skeleton.text.size());
  return skeleton;
}

bool share_tails(Skeleton& skeleton) {
  constexpr std::size_t kAhead = 16;
  std::string& text = skeleton.text;
  std::vector<std::uint32_t>& tails = skeleton.tails;
  const std::size_t count = tails.size() - static_cast<std::size_t>(std::ranges::count(tails, 0));
  text.append(sizeof(TailKeys::Key), 0);
  const TailKeys keys{text.data()};
  absl::flat_hash_set<std::uint32_t, TailKeys, TailKeys> known(count, keys, keys);
  std::size_t read = 0;
  std::size_t prefetched = 0;
  std::size_t written = 0;
  for (std::size_t i = 0; i < tails.size() + kAhead; ++i) {
    if (i < tails.size() && tails[i] != 0) {
      known.prefetch(keys.at(prefetched, tails[i]));
      prefetched += tails[i];
    }
    if (i < kAhead || tails[i - kAhead] == 0) continue;
    const std::uint32_t size = tails[i - kAhead];
    if (written + size >= format::kMaxTailBytes) return false;
    std::memmove(&text[written], &text[read], size);
    read += size;
    const auto [tail, is_new] =
        known.insert(static_cast<std::uint32_t>(written << kStartShift) | size);
    tails[i - kAhead] = *tail;
    written += is_new ? size : 0;
  }
  text.resize(written);
  return true;
}

std::vector<ShortcutUnit> add_shortcut_units(Skeleton& skeleton,
                                             const JobVector<std::uint64_t>& units,
                                             const WordCounts& words) {
  constexpr float kFewestWords = 8;
  const StateTable& states = skeleton.states;
  assert(units.size() == states.size());
  if (!words.is_countable()) return {};
  const std::vector<float> paths = count_paths(states);
  const auto unit_of = [&](StateId target, std::uint8_t label, std::uint64_t tail) {
    return (units[target] & ~std::uint64_t{0xFF}) | label | (tail << format::kTailSizeShift);
  };
  std::vector<ShortcutUnit> shortcuts;
  for (StateId state = 0; state < states.size(); ++state) {
    if (paths[state] * static_cast<float>(words[state]) < kFewestWords) continue;
    std::size_t transition = states.transitions_before(state);
    for (const Transition& arc : states.view(state).transitions) {
      const std::uint32_t tail = skeleton.tails[transition++];
      if (paths[state] * static_cast<float>(words[arc.target]) < kFewestWords) continue;
      std::string bytes(text_of(skeleton, tail));
      StateId target = arc.target;
      while (is_chain_state(states.view(target), 1)) {
        const Transition next = states.view(target).transitions[0];
        const std::string_view next_tail =
            text_of(skeleton, skeleton.tails[states.transitions_before(target)]);
        if (bytes.size() + next_tail.size() >= format::kLongestTail) break;
        bytes.append(1, static_cast<char>(next.label)).append(next_tail);
        target = next.target;
      }
      const std::uint64_t original_unit = unit_of(arc.target, arc.label, tail);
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
