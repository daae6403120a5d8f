#pragma once

#include <cstdint>
#include <vector>

#include "compiler/layout/compact/phrases.h"
#include "compiler/layout/compact/traffic.h"

namespace minlex::compact {

class ArcStream;

// The busiest arcs, which a lookup takes from a small table without decoding anything.
class Shortcuts {
 public:
  Shortcuts(const detail::StateTable& states, const Traffic& traffic, const Phrases& phrases);

  // An arc with more traffic probably has one.
  double least_traffic() const noexcept { return least_traffic_; }

  struct Table {
    std::uint32_t entry_bytes = 1;
    std::vector<std::uint64_t> entries;
  };
  // Where two arcs meet, the busier wins.
  Table table(const ArcStream& stream) const;

 private:
  struct Candidate {
    double traffic;
    StateId source;
    Transition arc;
  };

  std::size_t slots_;
  std::vector<Candidate> busiest_;  // In falling order.
  double least_traffic_ = 1;
};

}  // namespace minlex::compact
