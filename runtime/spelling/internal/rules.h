#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "minlex/case_rules.h"
#include "runtime/internal/container.h"

// The spelling data that a dictionary holds besides its words. docs/file-format.md specifies the
// sections, and the compiler writes them with these same definitions. Names in capitals are those
// of Hunspell's options.
namespace minlex::spelling {

// In the marks and the compounds, this byte ends a spelling. It never occurs in UTF-8.
inline constexpr std::uint8_t kEndOfSpelling = 0xFF;

// Bits that describe a spelling. The marks section uses only the first four.
using Traits = std::uint32_t;
inline constexpr Traits kForbidden = 1;
inline constexpr Traits kKeepsCase = 2;
inline constexpr Traits kNotSuggested = 4;
// The spelling is not a word itself, but the title-case form under which a word in capitals is
// looked up. For example, the spelling Ipod lets IPOD stand for iPod.
inline constexpr Traits kStandsForCapitals = 8;
// The remaining bits describe the parts of compounds.
inline constexpr Traits kIsLast = 16;
inline constexpr Traits kByRule = 32;  // From COMPOUNDRULE, so its joins are not checked.
inline constexpr Traits kHasAffix = 64;
inline constexpr Traits kEndsWithStem = 128;
inline constexpr Traits kForcesCapital = 256;  // FORCEUCASE.
inline constexpr Traits kCountsTwice = 512;    // COMPOUNDROOT: it counts as two parts.
// With kHungarian, a prefix of two syllables or more counts as a part.
inline constexpr Traits kHasLongPrefix = 1024;
// The class of an empty first part, which is no part itself. It leads to the state from which a
// first part of Hungarian's moving rule goes on.
inline constexpr Traits kStandsForMoved = 2048;

// Bits of Rules::options.
inline constexpr std::uint32_t kTurkicCase = 1;
inline constexpr std::uint32_t kSharpS = 2;                // CHECKSHARPS.
inline constexpr std::uint32_t kNoSplitSuggestions = 4;    // NOSPLITSUGS.
inline constexpr std::uint32_t kNoCapitalAtJoin = 8;       // CHECKCOMPOUNDCASE.
inline constexpr std::uint32_t kNoTripleAtJoin = 16;       // CHECKCOMPOUNDTRIPLE.
inline constexpr std::uint32_t kSimplifiedTriple = 32;     // SIMPLIFIEDTRIPLE.
inline constexpr std::uint32_t kNoRepeatedPart = 64;       // CHECKCOMPOUNDDUP, by PartClass.
inline constexpr std::uint32_t kNoCompoundNearWord = 128;  // CHECKCOMPOUNDREP.
inline constexpr std::uint32_t kHungarian = 256;           // LANG hu.
// A compound of three parts or more is refused if it is one typo away from a simple word.
inline constexpr std::uint32_t kNoLongCompoundNearWord = 512;
// The automata hold the spelling that people use, and not the dictionary's own: see
// respellings_of().
inline constexpr std::uint32_t kRespelt = 1024;
inline constexpr std::uint32_t kNoRepeatedStem = 2048;  // CHECKCOMPOUNDDUP, by the stems.
// A reader refuses a file with any other bit, because ignoring the bit would accept the wrong
// words.
inline constexpr std::uint32_t kKnownOptions = 4095;
// Release 0.1 knows only these, and does not look at the others.
inline constexpr std::uint32_t kFirstOptions = 255;

// Replaces `from` with `to`. A nonzero `at_start` or `at_end` anchors `from` to that end of a word.
struct Replacement {
  std::string from;
  std::string to;
  std::uint32_t at_start = 0;
  std::uint32_t at_end = 0;

  auto operator<=>(const Replacement&) const = default;
};

// Describes a join, the boundary between two parts of a compound, that is forbidden or must be
// written as `replacement`. A flag of 0 matches any part.
struct JoinPattern {
  std::string end;
  std::string begin;
  std::string replacement;
  std::uint32_t end_flag = 0;
  std::uint32_t begin_flag = 0;
  std::uint32_t ends_with_stem = 0;
};

// The properties that a group of compound parts has in common.
struct PartClass {
  Traits traits = 0;
  // The sizes of the part's affixes. They are set only with kNoRepeatedPart, which release 0.1
  // wrote.
  std::uint32_t prefix_bytes = 0;
  std::uint32_t suffix_bytes = 0;
  std::vector<std::uint32_t> flags;  // Only the flags that some join pattern names.

  auto operator<=>(const PartClass&) const = default;
};

struct Rules {
  std::uint32_t options = 0;
  std::string ignored;                          // IGNORE.
  std::string word_characters;                  // WORDCHARS.
  std::vector<Replacement> input_conversions;   // ICONV.
  std::vector<Replacement> output_conversions;  // OCONV.
  std::vector<Replacement> breaks;              // BREAK. Only `from` and the anchors are used.

  std::string letters_by_frequency;               // TRY.
  std::string keyboard;                           // KEY.
  std::vector<Replacement> replacements;          // REP.
  std::vector<std::vector<std::string>> related;  // MAP.

  // The most parts that a compound may have, or 0 for no limit.
  std::uint32_t most_parts = 0;
  // Unless this is 0, a compound with at most this many syllables may exceed `most_parts`.
  std::uint32_t most_syllables = 0;
  std::string vowels;
  std::vector<JoinPattern> join_patterns;
  std::vector<PartClass> part_classes;

  bool has(std::uint32_t option) const noexcept { return (options & option) != 0; }
  CaseRules case_rules() const noexcept {
    return has(kTurkicCase) ? CaseRules::kTurkic : CaseRules::kUsual;
  }
  // Returns the number of the text's characters that are among `vowels`.
  std::size_t syllables_in(std::string_view text) const;
};

// Makes a replacement. A leading "^" and a trailing "$" in `from` become anchors, and each "_" in
// either text becomes a space.
Replacement anchored(std::string_view from, std::string_view to);

std::vector<std::byte> serialize(const Rules& rules);
// Returns the file's rules. A file without any gets the rules of a plain word list, which only
// break words at hyphens. Throws if the rules are damaged or need a newer release.
Rules read_rules(const Container& file);
// Reads a section that is yet to join `file`, which only lends its name to errors.
Rules read_rules(const Container& file, std::span<const std::byte> section);

}  // namespace minlex::spelling
