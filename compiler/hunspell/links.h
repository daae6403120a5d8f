#pragma once

#include <span>

#include "compiler/hunspell/form_operations.h"

// Unions that are left to the reader: see runtime/internal/links.h. The words of a "linked" node
// are paths, whose values must all be 0. The other operations on forms are right for a linked node
// wherever they meet no link, and its links can be removed from just those places.
namespace minlex::hunspell {

// Has the words that Store::unite() would give, but makes no subset construction. Its cost follows
// the branches' texts alone.
Node link_together(Store& store, std::span<Store::Branch> branches);

// Returns the same words, without any link at the start or after a prefix of a word of `guide`.
Node unlinked_along(Store& store, Node linked, Node guide);
// The same, but after any `count` characters or fewer.
Node unlinked_at_start(Store& store, Node linked, std::size_t count);

}  // namespace minlex::hunspell
