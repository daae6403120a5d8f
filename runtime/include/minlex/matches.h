#pragma once

#include <cstdint>
#include <string>
#include <vector>

// What the spelling library and the client of a server both take and give.
namespace minlex {

inline constexpr unsigned kMaxDistance = 7;

// How far a word may be from a query.
struct Tolerance {
  // Characters inserted, deleted or replaced. A search refuses more than kMaxDistance.
  unsigned distance = 0;
  // Swapping two neighbours is one edit, as in optimal string alignment.
  bool transpositions = true;
  bool ignore_case = false;
  bool ignore_accents = false;

  bool is_exact() const noexcept { return distance == 0 && !ignore_case && !ignore_accents; }
};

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

// A word of a text. Lines and columns count from 1, and columns count characters.
struct Misspelling {
  std::string word;
  std::uint64_t offset = 0;  // In bytes.
  std::uint64_t line = 0;
  std::uint64_t column = 0;

  bool operator==(const Misspelling&) const = default;
};

// Suggestions are sought only for a word that is wrong.
struct Correction {
  bool is_right = false;
  std::vector<std::string> suggestions;
};

// What one user adds to a dictionary.
struct Preferences {
  std::vector<std::string> added;
  std::vector<std::string> forbidden;
  // The text of a file of edit costs, as docs/spelling.md describes, and its name for errors.
  std::string costs;
  std::string costs_name = "costs";
};

}  // namespace minlex
