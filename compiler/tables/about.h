#pragma once

#include <span>
#include <string>

#include "minlex/compile.h"
#include "runtime/internal/container.h"

// The section that records a dictionary's language and what its author says about it.
namespace minlex {

// Returns the section's entries. Throws kInvalidArgument for a bad tag, key or value. Unless the
// options name a language, it is `source_language`, if that is a tag.
TextPairs about_entries(const CompileOptions& options, const std::string& source_language = {});

// Returns the entries for a dictionary that is made of the sources. Different values of one key are
// joined, so that no licence is lost, and different languages become "mul", the tag for several.
TextPairs merged_about_entries(std::span<const Dictionary> sources);

}  // namespace minlex
