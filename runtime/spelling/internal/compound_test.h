#pragma once

#include <functional>
#include <string_view>

#include "minlex/dictionary.h"

namespace minlex::spelling {

// Returns a function that tests whether the dictionary's rules accept a word as a compound. The
// word must be in its stored form. The function is empty if the dictionary has no compounds.
std::function<bool(std::string_view word)> compound_test(const Dictionary& dictionary);

}  // namespace minlex::spelling
