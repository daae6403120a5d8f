#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "runtime/internal/container.h"

// What a dictionary knows of spelling beyond its words. docs/file-format.md specifies the sections,
// and the compiler writes to these definitions.
namespace minlex::spelling {

// In the marks and the compounds, this byte ends a spelling. It is never part of UTF-8.
inline constexpr std::uint8_t kEndOfSpelling = 0xFF;

// Bits that describe a spelling. The marks hold the first four.
using Traits = std::uint32_t;
inline constexpr Traits kForbidden = 1;
inline constexpr Traits kKeepsCase = 2;
inline constexpr Traits kNotSuggested = 4;
// Not a word, but what one such as IPOD is looked up as: Ipod.
inline constexpr Traits kStandsForCapitals = 8;
// The rest are for the parts of compounds.
inline constexpr Traits kIsLast = 16;
inline constexpr Traits kByRule = 32;  // From COMPOUNDRULE, so its joins are not checked.
inline constexpr Traits kHasAffix = 64;
inline constexpr Traits kEndsWithStem = 128;
inline constexpr Traits kForcesCapital = 256;
inline constexpr Traits kCountsTwice = 512;

// Bits of Rules::options.
inline constexpr std::uint32_t kTurkicCase = 1;
inline constexpr std::uint32_t kSharpS = 2;
inline constexpr std::uint32_t kNoSplitSuggestions = 4;
inline constexpr std::uint32_t kNoCapitalAtJoin = 8;
inline constexpr std::uint32_t kNoTripleAtJoin = 16;
inline constexpr std::uint32_t kSimplifiedTriple = 32;
inline constexpr std::uint32_t kNoRepeatedPart = 64;
inline constexpr std::uint32_t kNoCompoundNearWord = 128;
// A reader that passed over another bit would accept the wrong words, so it refuses the file.
inline constexpr std::uint32_t kKnownOptions = 255;

struct Replacement {
  std::string from;
  std::string to;
  std::uint32_t at_start = 0;
  std::uint32_t at_end = 0;
};

// A join that is forbidden, or must be written another way. A flag of 0 asks for nothing.
struct JoinPattern {
  std::string end;
  std::string begin;
  std::string replacement;
  std::uint32_t end_flag = 0;
  std::uint32_t begin_flag = 0;
  std::uint32_t ends_with_stem = 0;
};

struct PartClass {
  Traits traits = 0;
  // Only with kNoRepeatedPart.
  std::uint32_t prefix_bytes = 0;
  std::uint32_t suffix_bytes = 0;
  std::vector<std::uint32_t> flags;  // Of those that the join patterns name.

  auto operator<=>(const PartClass&) const = default;
};

struct Rules {
  std::uint32_t options = 0;
  std::string ignored;
  std::string word_characters;
  std::vector<Replacement> input_conversions;
  std::vector<Replacement> output_conversions;
  std::vector<Replacement> breaks;  // Only `from` and the anchors count.

  std::string letters_by_frequency;
  std::string keyboard;
  std::vector<Replacement> replacements;
  std::vector<std::vector<std::string>> related;

  std::uint32_t most_parts = 0;      // 0: any number.
  std::uint32_t most_syllables = 0;  // A compound with no more may have more parts.
  std::string vowels;
  std::vector<JoinPattern> join_patterns;
  std::vector<PartClass> part_classes;

  bool has(std::uint32_t option) const noexcept { return (options & option) != 0; }
};

// Reads "^" at the start and "$" at the end of `from` as anchors, and "_" as a space.
Replacement anchored(std::string_view from, std::string_view to);

std::vector<std::byte> serialize(const Rules& rules);
// A plain list's rules, if the file has none.
Rules read_rules(const Container& file);

}  // namespace minlex::spelling
