#include "compiler/layout/compact/indexes.h"

#include <cmath>
#include <numeric>

#include "compiler/layout/compact/bit_costs.h"
#include "runtime/internal/compact_format.h"

namespace minlex::compact {
namespace {

constexpr std::size_t kFewestArcs = 4;
constexpr unsigned kMostShift = 4;
constexpr double kBitsPerArc = 16;
// The unit of these two times is the time that it takes to skip one arc.
constexpr double kTimeOfIndex = 0.5;
constexpr double kTimeOfMisprediction = 1.5;
// The time that a lookup must save, in the same unit, to justify indexes as large as the rest of
// the file.
constexpr double kPriceOfRoom = 60;

// Divides the labels into buckets of about equal weight. A label's weight is the square root of its
// frequency, which keeps one frequent label from taking up several buckets.
std::array<std::uint8_t, 256> spread_labels(const detail::StateTable& states,
                                            const ArcFrequencies& frequencies) {
  std::array<double, 256> weights{};
  for (StateId state = 0; state < states.size(); ++state) {
    const auto arcs = states.view(state).transitions;
    for (std::size_t i = 0; arcs.size() >= kFewestArcs && i < arcs.size(); ++i)
      weights[arcs[i].label] += frequencies.of(state, arcs[i]);
  }
  for (double& weight : weights) weight = std::sqrt(weight);
  const double total = std::accumulate(weights.begin(), weights.end(), 1e-9);
  std::array<std::uint8_t, 256> buckets{};
  double before = 0;
  for (std::size_t label = 0; label < buckets.size(); before += weights[label++])
    buckets[label] =
        static_cast<std::uint8_t>(format::kBuckets * (before + (weights[label] / 2)) / total);
  return buckets;
}

}  // namespace

Indexes::Indexes(const detail::StateTable& states, const ArcFrequencies& frequencies,
                 double shortcut_threshold)
    : shifts(states.size(), kNoIndex) {
  buckets = spread_labels(states, frequencies);
  const double price_of_bit =
      kPriceOfRoom / (kBitsPerArc * static_cast<double>(states.transition_count() + 1024));
  for (StateId state = 0; state < states.size(); ++state) {
    const auto arcs = states.view(state).transitions;
    if (arcs.size() < kFewestArcs) continue;
    const unsigned entry_bits = width_of(arcs.size() * static_cast<std::size_t>(kBitsPerArc));
    double best = 0;
    for (unsigned shift = 0; shift <= kMostShift; ++shift) {
      double gain = -price_of_bit * (kBitsPerArc + ((format::kBuckets >> shift) * entry_bits));
      for (std::size_t i = 0, first = 0; i < arcs.size(); ++i) {
        if (buckets[arcs[i].label] >> shift != buckets[arcs[first].label] >> shift) first = i;
        gain += std::min(frequencies.of(state, arcs[i]),
                         shortcut_threshold + (frequencies.of(state, arcs[i]) / 8)) *
                (static_cast<double>(first) - kTimeOfIndex +
                 (first == i && i != 0 ? kTimeOfMisprediction : 0));
      }
      if (gain > best) shifts[state] = static_cast<std::uint8_t>(shift);
      best = std::max(best, gain);
    }
  }
}

}  // namespace minlex::compact
