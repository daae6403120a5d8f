#pragma once

#include <functional>
#include <string_view>

#include "minlex/budget.h"
#include "runtime/spelling/check/checker.h"

namespace minlex::spelling {

using OnWord = std::function<void(std::string_view word, bool is_right)>;

// Splits a text into words and decides on each. docs/spelling.md has the rules.
void check_text(const Checker& checker, std::string_view text, const OnWord& on_word, Budget& work);

}  // namespace minlex::spelling
