#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "compiler/layout/file_image.h"
#include "minlex/dictionary.h"

// What a file may hold besides its automaton.
namespace minlex {

// The last two may be empty.
struct SpellingSections {
  std::vector<std::byte> rules;
  std::vector<std::byte> marks;
  std::vector<std::byte> compounds;
};

struct Extras {
  std::optional<std::vector<std::uint64_t>> weights;  // By id.
  std::optional<SpellingSections> spelling;
  std::optional<std::vector<std::string_view>> values;  // By id.
};

// Given a dictionary's words, with ids if it will have weights or values.
using MakeExtras = std::function<Extras(const Dictionary& words)>;

// The file of `words`, with these in place of its own. It has no checksum yet.
FileImage with_extras(const Dictionary& words, const Extras& extras, const Workspace& workspace);

// The values are views into the dictionary.
Extras extras_of(const Dictionary& dictionary);
SpellingSections spelling_sections_of(const Dictionary& dictionary);

}  // namespace minlex
