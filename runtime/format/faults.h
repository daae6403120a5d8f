#pragma once

#include <string_view>

// The errors about a dictionary's file that several parts of the runtime throw.
namespace minlex {

// For a file whose bytes break the format.
[[noreturn]] void throw_damaged(std::string_view name, std::string_view fault);

// For a file that uses a `feature` of a later release.
[[noreturn]] void throw_newer(std::string_view name, std::string_view feature);

// For an attempt to count words that cannot be counted.
[[noreturn]] void throw_endless();

}  // namespace minlex
