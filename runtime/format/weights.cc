#include "runtime/internal/weights.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <functional>

namespace minlex {
namespace {

using format::kWeightFanOut;
using Place = Weights::Place;

// Keeps the first `limit` of the places that it is offered, which must be at least one.
class FirstPlaces {
 public:
  explicit FirstPlaces(std::uint64_t limit) : limit_(limit) {
    places_.reserve(std::min(limit, kFew));
  }

  // Moves the places to `kept`, and starts again with places that each stand for this many
  // consecutive ids. The cutoff stays, so the new places must refine the old ones.
  void refine(std::uint64_t ids, std::vector<Place>& kept) {
    cut();
    kept.assign(places_.begin(), places_.end());
    places_.clear();
    ids_ = ids;
  }

  void offer(Place place) {
    if (!(cutoff_ < place)) [[unlikely]]
      add(place);
  }

  std::vector<Place> take_sorted() {
    cut();
    if (limit_ > kFew) std::ranges::sort(places_, std::less<>());
    return std::move(places_);
  }

 private:
  // Up to this limit, the places are kept in order. Beyond it, they are cut back to the limit
  // whenever there are twice as many.
  static constexpr std::uint64_t kFew = 64;

  void add(Place place) {
    if (limit_ > kFew) {
      places_.push_back(place);
      if (places_.size() / 2 > limit_) cut();
      return;
    }
    if (places_.size() < limit_) places_.emplace_back();
    auto gap = places_.end() - 1;
    for (; gap != places_.begin() && place < gap[-1]; --gap) *gap = gap[-1];
    *gap = place;
    cut();
  }

  void cut() {
    if (places_.size() < limit_) return;
    if (limit_ > kFew) {
      std::nth_element(places_.data(), &places_[limit_ - 1], places_.data() + places_.size());
      places_.resize(limit_);
    }
    cutoff_ = {places_.back().weight, places_.back().id + ids_ - 1};
  }

  std::uint64_t limit_;
  std::uint64_t ids_ = 1;
  std::vector<Place> places_;
  Place cutoff_{0, UINT64_MAX};  // At least `limit_` ids come no later than this.
};

}  // namespace

Weights::Weights(const Container& file)
    : Weights(file, format::kWeightsSection, format::kMaximaSection, file.header().words) {}

Weights::Weights(const Container& file, std::uint32_t kind, std::uint32_t maxima_kind,
                 std::uint64_t count)
    : file_(&file) {
  const Section weights = file.section(kind);
  if (weights.data == nullptr) return;
  const std::size_t width = weights.element_bytes;
  if (weights.elements != count || width > 8) file.damaged("the weights do not match the words");
  const Section maxima = file.section(maxima_kind);
  if (maxima.element_bytes != width || maxima.elements != format::count_maxima(weights.elements)) {
    file.damaged("the maxima do not match the weights");
  }
  levels_.push_back(weights);
  for (const std::byte* data = maxima.data; levels_.back().elements > 1;) {
    levels_.push_back({data, format::level_above(levels_.back().elements), width});
    data += levels_.back().elements * width;
  }
}

std::uint64_t Weights::greatest() const noexcept {
  return exist() && levels_.back().elements != 0 ? at(levels_.size() - 1, 0) : 0;
}

// The tree of maxima is searched a level at a time, from the top. The heaviest ids lie under the
// heaviest nodes, so only `limit` nodes of each level are opened.
std::vector<Place> Weights::heaviest(std::span<const IdRange> ranges, std::uint64_t limit,
                                     Budget& work) const {
  constexpr std::size_t kBitsInALevel = std::countr_zero(kWeightFanOut);
  std::uint64_t longest = 0;
  for (const IdRange range : ranges) {
    check(range);
    longest = std::max(longest, range.end - range.begin);
  }
  if (limit == 0 || longest == 0) return {};
  FirstPlaces best(limit);
  std::vector<Place> parents;
  for (std::size_t level = ((std::bit_width(longest) - 1) / kBitsInALevel) + 1; level-- != 0;) {
    const std::size_t shift = level * kBitsInALevel;
    const std::uint64_t ids = std::uint64_t{1} << shift;
    const Section nodes = levels_[level];
    const auto offer = [&](std::uint64_t begin, std::uint64_t end) {
      work.spend(1 + ((end - begin) / 4));
      for (std::uint64_t node = begin; node < end; ++node)
        best.offer({nodes.number(node), node << shift});
    };
    best.refine(ids, parents);
    for (const Place parent : parents) nodes.prefetch(parent.id >> shift);
    for (const Place parent : parents)
      offer(parent.id >> shift, (parent.id >> shift) + kWeightFanOut);
    // These are the nodes that lie inside a range while their parents do not.
    for (const IdRange range : ranges) {
      const IdRange inside{(range.begin + ids - 1) >> shift, range.end >> shift};
      const IdRange covered{format::level_above(inside.begin) * kWeightFanOut,
                            inside.end / kWeightFanOut * kWeightFanOut};
      if (covered.begin < covered.end) {
        offer(inside.begin, covered.begin);
        offer(covered.end, inside.end);
      } else if (inside.begin < inside.end) {
        offer(inside.begin, inside.end);
      }
    }
  }
  return best.take_sorted();
}

std::vector<Place> Weights::heaviest_from(Place first, std::span<const IdRange> ranges,
                                          std::uint64_t limit, Budget& work) const {
  constexpr std::uint64_t kWeightsInAStep = 8;
  constexpr std::uint64_t kIdsInABatch = 4096;
  if (limit == 0) return {};
  FirstPlaces best(limit);
  for (const IdRange range : ranges) {
    check(range);
    for (std::uint64_t begin = range.begin; begin < range.end; begin += kIdsInABatch) {
      const std::uint64_t end = std::min(range.end, begin + kIdsInABatch);
      for (std::uint64_t id = begin; id < end; ++id) {
        if (const Place place{of(id), id}; !(place < first)) best.offer(place);
      }
      work.spend(1 + ((end - begin) / kWeightsInAStep) + (std::min(limit, end - begin) / 2));
    }
  }
  return best.take_sorted();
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
