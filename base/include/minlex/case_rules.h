#pragma once

#include <cstdint>

namespace minlex {

// The ways in which a language's capitals differ from Unicode's usual ones.
enum class CaseRules : std::uint8_t {
  kUsual,
  kTurkic,  // I is the capital of ı, and İ that of i.
  kGreek,   // A word in capitals has no accents.
  kDutch,   // A word that starts with ij is capitalized with IJ.
};

}  // namespace minlex
