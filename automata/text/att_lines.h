#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "minlex/automata/spelling.h"

namespace minlex::automata {

// What the lines of AT&T text say, in the text's own state numbers.
struct AttEntries {
  std::vector<std::array<std::uint32_t, 3>> arcs;      // Source, target and label.
  std::vector<std::pair<std::uint32_t, bool>> states;  // With whether each accepts.
  std::optional<std::uint32_t> start;
};

// A symbol of several bytes or characters becomes a path, through states after the text's last.
AttEntries read_att_lines(std::string_view text, std::string_view name, Spelling spelling);

}  // namespace minlex::automata
