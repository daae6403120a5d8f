#include "runtime/internal/weights.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <optional>
#include <queue>

namespace minlex {

using format::kWeightFanOut;

// Yields ids by decreasing weight, by a best-first search of the tree of maxima. A priority queue
// holds runs of adjacent nodes on one level, keyed by their greatest weight. Taking the best run
// splits it around its best node and queues that node's children, until the best node is a leaf.
// Each id therefore costs a few short scans and queue operations for each level of the tree.
class Weights::Frontier {
 public:
  Frontier(const Weights& weights, Budget& work) : weights_(weights), work_(work) {}

  // Covers `range` with at most two runs on each level, using the highest nodes that fit inside it.
  void add_ids(IdRange range) {
    for (std::size_t level = 0; range.begin < range.end; ++level) {
      const IdRange above{(range.begin + kWeightFanOut - 1) / kWeightFanOut,
                          range.end / kWeightFanOut};
      if (above.begin >= above.end) return add(level, range);
      add(level, {range.begin, above.begin * kWeightFanOut});
      add(level, {above.end * kWeightFanOut, range.end});
      range = above;
    }
  }

  bool empty() const noexcept { return runs_.empty(); }

  // Removes and returns the id with the greatest weight. The frontier must not be empty.
  std::uint64_t take_heaviest() {
    for (;;) {
      assert(!runs_.empty());
      const Run run = runs_.top();
      runs_.pop();
      add(run.level, {run.nodes.begin, run.best});
      add(run.level, {run.best + 1, run.nodes.end});
      if (run.level == 0) return run.best;
      add(run.level - 1, {run.best * kWeightFanOut, (run.best + 1) * kWeightFanOut});
    }
  }

 private:
  struct Run {
    std::uint64_t weight;
    std::uint64_t first_id;  // The first id in the subtree of `best`. It breaks ties.
    std::size_t level;
    IdRange nodes;
    std::uint64_t best;  // The first of `nodes` that has the greatest weight.

    bool operator<(const Run& other) const noexcept {
      return weight != other.weight ? weight < other.weight : first_id > other.first_id;
    }
  };

  void add(std::size_t level, IdRange nodes) {
    if (nodes.begin >= nodes.end) return;
    assert(level < weights_.levels_.size() && nodes.end <= weights_.levels_[level].elements);
    work_.spend(nodes.end - nodes.begin);
    Run run{0, 0, level, nodes, nodes.begin};
    for (std::uint64_t node = nodes.begin; node < nodes.end; ++node) {
      const std::uint64_t weight = weights_.at(level, node);
      if (weight > run.weight) run.best = node;
      run.weight = std::max(run.weight, weight);
    }
    run.first_id = run.best << (level * std::countr_zero(kWeightFanOut));
    runs_.push(run);
  }

  const Weights& weights_;
  Budget& work_;
  std::priority_queue<Run> runs_;
};

Weights::Weights(const Container& file) : file_(&file) {
  const Section weights = file.section(format::kWeightsSection);
  if (weights.data == nullptr) return;
  const std::size_t width = weights.element_bytes;
  if (weights.elements != file.header().words || width > 8) {
    file.damaged("the weights do not match the words");
  }
  const Section maxima = file.section(format::kMaximaSection);
  if (maxima.element_bytes != width || maxima.elements != format::count_maxima(weights.elements)) {
    file.damaged("the maxima do not match the weights");
  }
  levels_.push_back(weights);
  for (const std::byte* data = maxima.data; levels_.back().elements > 1;) {
    levels_.push_back({data, format::level_above(levels_.back().elements), width});
    data += levels_.back().elements * width;
  }
}

std::uint64_t Weights::at(std::size_t level, std::uint64_t index) const noexcept {
  return levels_[level].number(index);
}

std::uint64_t Weights::greatest() const noexcept {
  return exist() && levels_.back().elements != 0 ? at(levels_.size() - 1, 0) : 0;
}

std::vector<std::uint64_t> Weights::heaviest(std::span<const IdRange> ranges, std::uint64_t limit,
                                             Budget& work) const {
  Frontier frontier(*this, work);
  for (const IdRange range : ranges) {
    check(range);
    frontier.add_ids(range);
  }
  std::vector<std::uint64_t> ids;
  while (ids.size() < limit && !frontier.empty()) ids.push_back(frontier.take_heaviest());
  return ids;
}

// Scans every weight, and cuts the candidates back to the best `limit` whenever there are more than
// twice that many.
std::vector<std::uint64_t> Weights::heaviest_from(Place first, std::span<const IdRange> ranges,
                                                  std::uint64_t limit, Budget& work) const {
  constexpr std::uint64_t kWeightsInAStep = 8;
  constexpr std::uint64_t kIdsInABatch = 4096;
  std::vector<Place> best;
  std::optional<Place> cutoff;  // At least `limit` candidates come before this place.
  const auto cut_to_limit = [&] {
    if (best.size() <= limit) return;
    const auto end = best.begin() + static_cast<std::ptrdiff_t>(limit);
    std::nth_element(best.begin(), end, best.end());
    cutoff = *end;
    best.erase(end, best.end());
  };
  for (const IdRange range : ranges) {
    check(range);
    for (std::uint64_t begin = range.begin; begin < range.end; begin += kIdsInABatch) {
      const std::uint64_t end = std::min(range.end, begin + kIdsInABatch);
      const std::size_t size_before = best.size();
      for (std::uint64_t id = begin; id < end; ++id) {
        const Place place{of(id), id};
        if (!(place < first) && (!cutoff || place < *cutoff)) best.push_back(place);
      }
      work.spend(1 + ((end - begin) / kWeightsInAStep) + (best.size() - size_before));
      if (best.size() / 2 > limit) cut_to_limit();
    }
  }
  cut_to_limit();
  std::ranges::sort(best, std::less<>());
  std::vector<std::uint64_t> ids(best.size());
  std::ranges::transform(best, ids.begin(), &Place::id);
  return ids;
}

void Weights::check(IdRange range) const {
  assert(exist());
  if (range.begin > range.end || range.end > levels_.front().elements) {
    file_->damaged("a wrong rank");
  }
}

void Weights::verify() const {
  for (std::size_t level = 1; level < levels_.size(); ++level) {
    for (std::uint64_t node = 0; node < levels_[level].elements; ++node) {
      const std::uint64_t end = std::min((node + 1) * kWeightFanOut, levels_[level - 1].elements);
      std::uint64_t most = 0;
      for (std::uint64_t child = node * kWeightFanOut; child < end; ++child) {
        most = std::max(most, at(level - 1, child));
      }
      if (most != at(level, node)) file_->damaged("a wrong maximum of weights");
    }
  }
}

}  // namespace minlex
