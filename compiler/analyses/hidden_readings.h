#pragma once

#include <optional>

#include "compiler/tables/extras.h"
#include "minlex/dawg.h"

// The automaton of readings starts with that of the forms. If the forms are exactly a compact
// file's words, the file holds only that one automaton, and its layout hides the readings.
namespace minlex {

// If that is possible, returns the file that takes the place of `words` and `extras`.
std::optional<FileImage> with_hidden_readings(const Dictionary& words, Extras extras,
                                              const WriteOptions& options,
                                              const Workspace& workspace);

// The inverse. Returns the dictionary itself unless it hides readings.
Dictionary with_readings_apart(const Dictionary& dictionary);

}  // namespace minlex
