#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "minlex/dictionary.h"
#include "runtime/spelling/internal/rules.h"

namespace minlex {

// The spellings that have traits: they are forbidden, keep their case, are not suggested, or stand
// for a word in capitals.
using Marks = std::map<std::string, spelling::Traits, std::less<>>;

// Returns the bytes of the Marks section, which are empty if there are no marks.
std::vector<std::byte> serialize_marks(const Marks& marks);
Marks read_marks(const Dictionary& dictionary);

}  // namespace minlex
