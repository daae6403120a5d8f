#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "minlex/automata/spelling.h"

namespace minlex::automata {

// The contents of a text in AT&T format, with the text's own state numbers.
struct AttEntries {
  std::vector<std::array<std::uint32_t, 3>> arcs;      // Source, target and label.
  std::vector<std::pair<std::uint32_t, bool>> states;  // A state, and whether it is final.
  std::optional<std::uint32_t> start;
};

// Parses `text`, and throws kBadInput if it is malformed. A label that spells several symbols
// becomes a path through new states, which are numbered after the highest state of the text.
AttEntries read_att_lines(std::string_view text, std::string_view name, Spelling spelling);

}  // namespace minlex::automata
