#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "minlex/graph.h"

// Reads whole UTF-8 characters of two to four bytes from a graph whose arcs read single bytes.
namespace minlex {

// Whether a graph holds words as they are, or with their bytes reversed.
enum class Direction : std::uint8_t { kForward, kBackward };

struct CharacterArc {
  State target;
  char32_t character;
};

// A list that is filled for one state after another. Unlike a vector's, its add() is always
// inlined.
class CharacterArcs {
 public:
  void clear() noexcept { size_ = 0; }
  [[gnu::always_inline]] void add(CharacterArc arc) {
    if (size_ == room_.size()) [[unlikely]]
      room_.resize(2 * size_);
    room_[size_++] = arc;
  }
  std::span<CharacterArc> all() noexcept { return {room_.data(), size_}; }

 private:
  std::vector<CharacterArc> room_ = std::vector<CharacterArc>(64);
  std::size_t size_ = 0;
};

namespace detail {

// Returns whether `c` is a code point that UTF-8 writes in exactly `size` bytes.
constexpr bool has_utf8_size(char32_t c, unsigned size) noexcept {
  if (size == 2) return c >= 0x80;
  return size == 3 ? c >= 0x800 && (c < 0xD800 || c > 0xDFFF) : c >= 0x10000 && c <= 0x10FFFF;
}

// `arc` reads byte number kRead, from 1, of a character. `bits` holds the payload of the earlier
// bytes, and `size` is the character's size if its lead byte was among them.
template <Direction kDirection, unsigned kRead, Graph G>
bool read_characters(const G& graph, Arc arc, char32_t bits, unsigned size, const auto& use) {
  constexpr bool kIsForward = kDirection == Direction::kForward;
  const std::uint8_t byte = graph.label(arc);
  const auto ones = static_cast<unsigned>(std::countl_one(byte));
  const bool is_lead = kIsForward ? kRead == 1 : ones != 1;
  if (is_lead ? ones < 2 || ones > 4 : ones != 1) return false;
  if (is_lead) size = ones;
  const char32_t payload = byte & (0x7FU >> ones);
  bits = kIsForward ? (bits << 6U) | payload : bits | (payload << (6 * (kRead - 1)));
  const State state = graph.target(arc);
  if (kIsForward ? size == kRead : is_lead) {
    if (size != kRead || !has_utf8_size(bits, size)) return false;
    use(state, bits);
    return true;
  }
  if constexpr (kRead == 4) {
    return false;
  } else {
    bool is_well_formed = !graph.is_final(state);
    for (Arc next = graph.first_arc(state); next != kNoArc; next = graph.next_arc(next))
      is_well_formed &= read_characters<kDirection, kRead + 1>(graph, next, bits, size, use);
    return is_well_formed;
  }
}

}  // namespace detail

// Calls use(target, character) for each character whose first byte in the graph is the label of
// `arc`, which must not be ASCII. Returns false if it also met bytes that are not well formed,
// which it leaves out.
template <Direction kDirection, Graph G>
[[gnu::always_inline]] inline bool for_each_wide_character(const G& graph, Arc arc,
                                                           const auto& use) {
  // Most alphabets take two bytes a letter, so those have a loop without the general tests.
  const std::uint8_t lead = graph.label(arc);
  if (kDirection == Direction::kBackward || lead < 0xC2 || lead > 0xDF)
    return detail::read_characters<kDirection, 1>(graph, arc, 0, 0, use);
  bool is_well_formed = !graph.is_final(graph.target(arc));
  for (arc = graph.first_arc(graph.target(arc)); arc != kNoArc; arc = graph.next_arc(arc)) {
    const unsigned payload = graph.label(arc) ^ 0x80U;
    if (payload < 64) [[likely]] {
      use(graph.target(arc), ((lead & 0x1FU) << 6U) | payload);
    } else {
      is_well_formed = false;
    }
  }
  return is_well_formed;
}

// Appends those characters to a list, and returns the same.
template <Graph G>
bool add_wide_characters(const G& graph, Arc arc, Direction direction, CharacterArcs& characters) {
  const auto add = [&](State target, char32_t character) { characters.add({target, character}); };
  return direction == Direction::kForward
             ? for_each_wide_character<Direction::kForward>(graph, arc, add)
             : for_each_wide_character<Direction::kBackward>(graph, arc, add);
}

}  // namespace minlex
