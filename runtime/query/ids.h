#pragma once

#include <cassert>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "minlex/limits.h"
#include "runtime/internal/layout.h"

// Minimal perfect hashing between words and their positions in byte order. An arc's rank is the
// number of its source's words that sort before those that use the arc, so a word's id is the sum
// of the ranks on its path. Both directions follow one path, and need a layout with ranks.
namespace minlex {

// Returns the word's id, or nullopt if the word is missing.
template <Layout L>
std::optional<std::uint64_t> id_of_word(const L& layout, std::string_view word) noexcept {
  assert(layout.has_ranks());
  State state = layout.root();
  std::uint64_t id = 0;
  for (const char byte : word) {
    const Arc arc = layout.find_arc(state, static_cast<std::uint8_t>(byte));
    if (arc == kNoArc) return std::nullopt;
    id += layout.rank(arc);
    state = layout.target(arc);
  }
  return layout.is_final(state) ? std::optional(id) : std::nullopt;
}

// Returns the word with this id, which must be below the word count. At each state, it takes the
// last arc whose rank does not exceed what is left of the id.
template <Layout L>
std::string word_of_id(const L& layout, std::uint64_t id) {
  assert(layout.has_ranks());
  std::string word;
  for (State state = layout.root(); id != 0 || !layout.is_final(state);) {
    Arc taken = kNoArc;
    for (Arc arc = layout.first_arc(state); arc != kNoArc && layout.rank(arc) <= id;
         arc = layout.next_arc(arc)) {
      taken = arc;
    }
    if (taken == kNoArc || word.size() == kMaxWordBytes) layout.damaged("an id has no word");
    id -= layout.rank(taken);
    word += static_cast<char>(layout.label(taken));
    state = layout.target(taken);
  }
  return word;
}

}  // namespace minlex
