#pragma once

#include <cstdint>
#include <vector>

#include "compiler/layout/compact/arc_frequencies.h"
#include "compiler/layout/compact/phrases.h"

namespace minlex::compact {

class ArcStream;

// Chooses the most frequent arcs for the shortcut table, a small direct-mapped cache from which a
// lookup takes an arc without decoding the stream. One pass over the arcs collects the candidates,
// and sorts and trims them whenever there are too many.
class Shortcuts {
 public:
  Shortcuts(const detail::StateTable& states, const ArcFrequencies& frequencies,
            const Phrases& phrases);

  // An arc that is more frequent than this probably gets a shortcut.
  double threshold() const noexcept { return threshold_; }

  struct Table {
    std::uint32_t entry_bytes = 1;
    std::vector<std::uint64_t> entries;
  };
  // Builds the table. If two arcs map to the same slot, the more frequent one gets it.
  Table table(const ArcStream& stream) const;

 private:
  struct Candidate {
    double frequency;
    StateId source;
    Transition arc;
  };

  std::size_t slots_;
  std::vector<Candidate> candidates_;  // Sorted by decreasing frequency.
  double threshold_ = 1;
};

}  // namespace minlex::compact
