#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "minlex/case_rules.h"

// The argument and result types that the spelling library shares with the server's client.
namespace minlex {

inline constexpr unsigned kMaxDistance = 7;

// Returns how many typos to allow in a query of this many characters, when the user has not said.
constexpr unsigned distance_for_length(std::size_t characters) noexcept {
  return (characters >= 4 ? 1U : 0U) + (characters >= 8 ? 1U : 0U);
}

// How much a word may differ from a query and still match it.
struct Tolerance {
  // The most characters that may be inserted, deleted or replaced. A search throws if this is
  // greater than kMaxDistance.
  unsigned distance = 0;
  // Counts a swap of two adjacent characters as one edit (optimal string alignment distance).
  bool transpositions = true;
  bool ignore_case = false;
  bool ignore_accents = false;
  // What `ignore_case` follows. A query on a dictionary uses the rules of that dictionary's
  // language in place of kUsual.
  CaseRules case_rules = CaseRules::kUsual;

  bool is_exact() const noexcept { return distance == 0 && !ignore_case && !ignore_accents; }
};

// A word and its edit distance from the query.
struct FuzzyMatch {
  std::string word;
  unsigned distance = 0;

  bool operator==(const FuzzyMatch&) const = default;
};

struct Completion {
  std::string word;
  std::uint64_t weight = 0;

  bool operator==(const Completion&) const = default;
};

// A completion, and the least edit distance between the query and any prefix of its word.
struct NearCompletion {
  std::string word;
  std::uint64_t weight = 0;
  unsigned distance = 0;

  bool operator==(const NearCompletion&) const = default;
};

// A misspelt word and its position in a text. Lines and columns count from 1, and columns count
// characters.
struct Misspelling {
  std::string word;
  std::uint64_t offset = 0;  // In bytes, from the start of the text.
  std::uint64_t line = 0;
  std::uint64_t column = 0;
  // If the text writes the word with entities or markup inside, its size there. Otherwise 0.
  std::uint64_t source_size = 0;
  bool is_doubled = false;  // The word is right, but repeats the one before it.

  std::uint64_t end_offset() const noexcept {
    return offset + (source_size != 0 ? source_size : word.size());
  }

  bool operator==(const Misspelling&) const = default;
};

// The result of checking one word. Only a wrong word gets suggestions.
struct Correction {
  bool is_right = false;
  std::vector<std::string> suggestions;
};

// One way to read a word. A Hunspell dictionary's tags are its morphological fields, such as
// "po:noun is:plural". Those of a compound name each part in a "pa:" field.
struct Reading {
  std::string lemma;
  std::string tags;

  auto operator<=>(const Reading&) const = default;
};

// A form of a lemma, with the tags of that reading.
struct Form {
  std::string form;
  std::string tags;

  auto operator<=>(const Form&) const = default;
};

// Why a word is right or wrong. The reasons are sentences for people, and their wording may change.
struct Explanation {
  bool is_right = false;
  std::vector<std::string> reasons;
};

// One user's changes to a dictionary: words to accept, words to refuse and the costs of edits.
struct Preferences {
  // An entry such as "blorp/lamp" or "blorp==lamp" also adds blorp with the inflection of lamp.
  std::vector<std::string> added;
  std::vector<std::string> forbidden;
  // The contents of a file of edit costs, in the format that docs/suggestions.md describes.
  std::string costs;
  // The name that error messages give to that file.
  std::string costs_name = "costs";
};

}  // namespace minlex
