#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "minlex/budget.h"
#include "minlex/speller.h"
#include "runtime/spelling/check/checker.h"

namespace minlex::spelling {

using OnWord = std::function<void(std::string_view word, bool is_right)>;

// Splits `text` into words, checks each, and reports it to `on_word`. A word is right if any of the
// checkers accepts it. docs/spelling.md gives the rules.
void check_text(std::span<const Checker> checkers, std::string_view text, TextKind kind,
                const OnWord& on_word, Budget& work);

}  // namespace minlex::spelling
