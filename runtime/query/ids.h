#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "minlex/limits.h"
#include "runtime/internal/layout.h"

// Minimal perfect hashing: a word's id is the sum of the ranks on its path.
namespace minlex {

template <Layout L>
std::optional<std::uint64_t> id_of_word(const L& layout, std::string_view word) noexcept {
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

// `id` must be below the word count.
template <Layout L>
std::string word_of_id(const L& layout, std::uint64_t id) {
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
