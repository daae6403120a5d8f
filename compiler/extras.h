#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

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
};

// Given a dictionary's words, with ids if it will have weights.
using MakeExtras = std::function<Extras(const Dictionary& words)>;

// The file of `words`, which has no extras yet, with these.
std::vector<std::byte> with_extras(const Dictionary& words, const Extras& extras);

SpellingSections spelling_sections_of(const Dictionary& dictionary);

}  // namespace minlex
