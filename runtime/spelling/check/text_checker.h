#pragma once

#include <functional>
#include <string_view>

#include "minlex/budget.h"
#include "runtime/spelling/check/checker.h"

namespace minlex::spelling {

using OnWord = std::function<void(std::string_view word, bool is_right)>;

// Splits `text` into words, checks each, and reports it to `on_word`. docs/spelling.md gives the
// rules.
void check_text(const Checker& checker, std::string_view text, const OnWord& on_word, Budget& work);

}  // namespace minlex::spelling
