#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "bench/runtime/spelling/trials.h"
#include "minlex/speller.h"

namespace minlex::bench {

struct KnownMistake {
  std::string wrong;
  Words right;

  // Of the first right word among `suggestions`, from 0. SIZE_MAX if there is none.
  std::size_t rank_in(const Words& suggestions) const;
};

// Split by the right word, so that no word is in both.
enum class Half : std::uint8_t { kTuning, kReporting };

// From lines of "wrong<TAB>right, right". Leaves out what `speller` accepts, and what it knows no
// right word for.
std::vector<KnownMistake> read_mistakes(const std::string& path, Half half, const Speller& speller);

}  // namespace minlex::bench
