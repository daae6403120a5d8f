#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "minlex/budget.h"
#include "runtime/internal/container.h"

namespace minlex {

// The ids from `begin` up to `end`.
struct IdRange {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;
};

// A weight for each id, under a tree of maxima. The words with one prefix have consecutive ids, so
// the heaviest are found without visiting the rest.
class Weights {
 public:
  // `file` must outlive this.
  explicit Weights(const Container& file);

  bool exist() const noexcept { return !levels_.empty(); }
  std::uint64_t of(std::uint64_t id) const noexcept { return at(0, id); }
  std::uint64_t greatest() const noexcept;

  // Up to `limit` ids of the disjoint `ranges`, by falling weight and then by rising id.
  std::vector<std::uint64_t> heaviest(std::span<const IdRange> ranges, std::uint64_t limit,
                                      Budget& work) const;

  // A place in that order.
  struct Place {
    std::uint64_t weight = 0;
    std::uint64_t id = 0;

    bool operator<(const Place& other) const noexcept {
      return weight != other.weight ? weight > other.weight : id < other.id;
    }
  };
  // The same, without the ids before `first`. Maxima cannot tell where those end, so this takes
  // time in the size of the ranges.
  std::vector<std::uint64_t> heaviest_from(Place first, std::span<const IdRange> ranges,
                                           std::uint64_t limit, Budget& work) const;

  void verify() const;

 private:
  class Frontier;

  void check(IdRange range) const;
  std::uint64_t at(std::size_t level, std::uint64_t index) const noexcept;

  const Container* file_;
  std::vector<Section> levels_;  // The weights, then each level of maxima.
};

}  // namespace minlex
