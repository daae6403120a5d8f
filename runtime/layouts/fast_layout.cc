#include "runtime/layouts/fast_layout.h"

#include <vector>

#include "runtime/layouts/chained_layout.h"

namespace minlex {

// Checks that the state's base is in range and that the guide names one of the state's own arcs.
template <typename Units>
void FastLayout<Units>::verify_target(State state) const {
  if (base(state) > size_ - format::kLabels) damaged("a state lies outside the file");
  const Arc first = first_arc(state);
  if (base(state) == 0 ? first != kNoArc : !is_arc_of(base(state), first)) {
    damaged("the guide names a wrong first arc");
  }
}

template <typename Units>
void FastLayout<Units>::verify_encoding(std::uint64_t transitions) const {
  if (label(root()) != format::kRootLabel || guide(root()).sibling_gap != 0) {
    damaged("a wrong root unit");
  }
  verify_target(root());
  std::uint64_t arcs = 0;
  std::vector<bool> has_earlier_sibling(size_);
  for (Arc arc = 1; arc < size_; ++arc) {
    if (unit(arc) == 0) continue;
    ++arcs;
    verify_target(target(arc));
    if (const Arc next = next_arc(arc); next != kNoArc) {
      if (!is_arc_of(arc - label(arc), next)) damaged("the guide names a wrong next arc");
      has_earlier_sibling[next] = true;
    }
  }
  if (arcs != transitions) damaged("the units do not match the transition count");

  // Every unit that leads to a state must name that state's first arc, and no two states may share
  // a base. Keys that differ only in the accepting bit would be two such states.
  std::vector<bool> seen_keys(key_limit());
  for (State state = 0; state < size_; ++state) {
    if (base(state) == 0) continue;
    if (has_earlier_sibling[first_arc(state)]) damaged("the guide skips an arc");
    if (seen_keys[key(state) ^ 1U]) damaged("two states share a base");
    seen_keys[key(state)] = true;
  }
}

template class FastLayout<PlainUnits<std::uint32_t>>;
template class FastLayout<PlainUnits<std::uint64_t>>;
template void FastLayout<ChainedUnits>::verify_encoding(std::uint64_t) const;

}  // namespace minlex
