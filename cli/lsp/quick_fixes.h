#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "minlex/matches.h"

namespace minlex::cli {

// Replaces some bytes of a document.
struct QuickFix {
  std::string title;
  std::size_t start = 0;
  std::size_t end = 0;
  std::string text;
};

// Returns the fixes for a fault in `text`, but none that would break the markup or the code around
// it.
std::vector<QuickFix> quick_fixes(std::string_view text, bool is_code, const Misspelling& found,
                                  const std::vector<std::string>& suggestions);

}  // namespace minlex::cli
