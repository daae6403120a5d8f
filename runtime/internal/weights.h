#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "minlex/budget.h"
#include "runtime/internal/container.h"

namespace minlex {

// The half-open range of ids [begin, end).
struct IdRange {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;
};

// The words' weights, indexed by word id, with a tree of maxima above them. The words that share a
// prefix have consecutive ids, so the tree finds the heaviest of them without visiting the rest.
class Weights {
 public:
  // `file` must outlive this object. Throws if the sections' sizes do not match the word count.
  explicit Weights(const Container& file);
  // The same structure over any `count` numbers, in the sections of these kinds.
  Weights(const Container& file, std::uint32_t kind, std::uint32_t maxima_kind,
          std::uint64_t count);

  bool exist() const noexcept { return !levels_.empty(); }
  std::uint64_t of(std::uint64_t id) const noexcept { return at(0, id); }
  // Returns the greatest weight, or 0 if there are no weights.
  std::uint64_t greatest() const noexcept;

  // A position in the order by decreasing weight, and then by increasing id.
  struct Place {
    std::uint64_t weight = 0;
    std::uint64_t id = 0;

    bool operator<(const Place& other) const noexcept {
      return weight != other.weight ? weight > other.weight : id < other.id;
    }
  };
  // Returns the first `limit` places of the disjoint `ranges`, in order. The weights must exist.
  std::vector<Place> heaviest(std::span<const IdRange> ranges, std::uint64_t limit,
                              Budget& work) const;
  // Behaves like heaviest(), but skips the ids that come before `first` in that order. The maxima
  // cannot tell which ids those are, so this takes time linear in the size of the ranges.
  std::vector<Place> heaviest_from(Place first, std::span<const IdRange> ranges,
                                   std::uint64_t limit, Budget& work) const;

  void verify() const;

 private:
  void check(IdRange range) const;
  std::uint64_t at(std::size_t level, std::uint64_t index) const noexcept {
    return levels_[level].number(index);
  }

  const Container* file_;
  std::vector<Section> levels_;  // The weights, then each level of maxima.
};

}  // namespace minlex
