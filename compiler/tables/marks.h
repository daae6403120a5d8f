#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "minlex/dictionary.h"
#include "runtime/spelling/internal/rules.h"

namespace minlex {

// The spellings that are forbidden, keep their case, are not suggested or stand for capitals.
using Marks = std::map<std::string, spelling::Traits, std::less<>>;

// Their section. Empty if there are none.
std::vector<std::byte> serialize_marks(const Marks& marks);
Marks read_marks(const Dictionary& dictionary);

}  // namespace minlex
