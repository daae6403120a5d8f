#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "minlex/markup.h"
#include "minlex/speller.h"

// What hunspell prints for its options -l, -G, -L, -w, -s and -m.
namespace minlex::cli {

struct Listing {
  enum class Kind : std::uint8_t { kWords, kLines, kLinesByFirstWord, kStems, kAnalyses };

  Kind kind = Kind::kWords;
  bool wants_right = false;  // Lists the right words or lines, and not the wrong ones.
  std::string prefix;        // Of each line of kWords.
};

void print_listing(const Speller& speller, std::string_view text, const DocumentOptions& document,
                   const Listing& listing, const std::function<void(std::string_view line)>& print);

}  // namespace minlex::cli
