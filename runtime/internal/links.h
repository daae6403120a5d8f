#pragma once

#include <cstdint>
#include <string_view>

#include "minlex/dictionary.h"

// A linked file holds a nondeterministic automaton as an ordinary dictionary with ids, whose words
// are called paths. A link is an arc that reads nothing, and has a label that UTF-8 never uses. So
// the file's words are its paths without those labels, and one word may have many paths.
namespace minlex {

// The links of a state have consecutive labels, starting with this one.
inline constexpr unsigned kFirstLink = 0xF8;
inline constexpr unsigned kLinksOfAState = 256 - kFirstLink;

// The name that DictionaryInfo gives the layout of a linked file.
inline constexpr std::string_view kLinkedName = "linked";

// Returns whether a linked file may hold these paths: docs/limits.md has the limits. The dictionary
// must be undamaged.
bool is_within_link_limits(const Dictionary& paths);

// Throws kUnsupported if the dictionary is linked. `job` ends the sentence "so it cannot be".
void refuse_linked(const Dictionary& dictionary, std::string_view job);

}  // namespace minlex
