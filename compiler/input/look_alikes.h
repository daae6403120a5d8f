#pragma once

#include <cstdint>
#include <string_view>

namespace minlex {

// Throws if the first lines of a file look like a table, JSON or a Hunspell file. Read as a word
// list, such a file would silently give wrong words. `text` starts at line `first_line`.
void refuse_look_alikes(std::string_view name, std::uint64_t first_line, std::string_view text,
                        std::string_view comments);

}  // namespace minlex
