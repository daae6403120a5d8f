#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "bench/runtime/spelling/trials.h"
#include "minlex/speller.h"
#include "runtime/spelling/internal/cost_fitting.h"

namespace minlex::bench {

using spelling::KnownMistake;

// Split by the right word, so that no word is in both.
enum class Half : std::uint8_t { kTuning, kReporting };

// From lines of "wrong<TAB>right, right". Leaves out what `speller` accepts, and what it knows no
// right word for.
std::vector<KnownMistake> read_mistakes(const std::string& path, Half half, const Speller& speller);

}  // namespace minlex::bench
