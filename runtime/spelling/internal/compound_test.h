#pragma once

#include <functional>
#include <string_view>

#include "minlex/dictionary.h"

namespace minlex::spelling {

// Gives a test of whether the dictionary's rules accept a word, in its stored form, as a compound.
// The test is empty if the dictionary has no compounds.
std::function<bool(std::string_view word)> compound_test(const Dictionary& dictionary);

}  // namespace minlex::spelling
