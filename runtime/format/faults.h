#pragma once

#include <string_view>

// Errors that several parts of the runtime throw.
namespace minlex {

// Throws kDamaged for the file `name`, whose bytes violate the format.
[[noreturn]] void throw_damaged(std::string_view name, std::string_view fault);

// Throws kNewerFormat for the file `name`, which uses a `feature` of a later release.
[[noreturn]] void throw_newer(std::string_view name, std::string_view feature);

// Throws kUnsupported for an attempt to count infinitely many words, or too many for 64 bits.
[[noreturn]] void throw_uncountable();

}  // namespace minlex
