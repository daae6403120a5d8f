#pragma once

#include <absl/functional/function_ref.h>

#include <algorithm>
#include <cstddef>
#include <vector>

#include "automata/internal/acyclic_store.h"
#include "base/text/internal/letters.h"
#include "minlex/dawg.h"
#include "runtime/spelling/internal/rules.h"

// Operations on the text of all the forms in an automaton at once. The forms must be UTF-8.
namespace minlex::hunspell {

using Store = automata::AcyclicStore;
using Node = Store::Node;
using Value = Store::Value;

// The value of a form is a "class" of 16 bits, such as its traits. If the form has several, it gets
// the least, and is marked as contested. In a "claim", a rank stands above the class, and the least
// claim simply wins.
inline constexpr Value kClassBits = UINT16_MAX;
inline constexpr Value kContested = Value{1} << 16U;
inline constexpr Value kClaim = Value{1} << 62U;

inline Value merge_values(Value a, Value b) {
  return (a & b & kClaim) != 0 ? std::min(a, b)
                               : std::min(a & kClassBits, b & kClassBits) | kContested;
}

// Keeps the forms that have at least `count` characters, if `allows` each of those at its position.
Node starting_like(Store& store, Node forms, std::size_t count,
                   absl::FunctionRef<bool(std::size_t position, char32_t c)> allows);
// Capitalizes the forms that start with a small letter, and drops the others.
Node capitalized(Store& store, Node forms, const Casing& casing);
Node in_nfc(Store& store, Node forms);
// Applies replacements without anchors, as a spelling::Conversion does.
Node converted(Store& store, Node forms, const std::vector<spelling::Replacement>& replacements);
Node with_characters_reversed(Store& store, Node forms);

// Returns the forms whose class passes the test, all with the value 0.
Node where(Store& store, Node forms, absl::FunctionRef<bool(Value)> test);

// Returns the automaton of the forms, which must all have the same value.
Dawg to_dawg(Store& store, Node forms);

}  // namespace minlex::hunspell
