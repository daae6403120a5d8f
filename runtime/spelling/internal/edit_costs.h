#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/spelling/internal/rules.h"

namespace minlex::spelling {

// The mistake of typing `change.from` where `change.to` was meant. Either text may be empty.
struct CostedEdit {
  Replacement change;
  int cost = 0;
};

inline constexpr int kMostCost = 1000;

// The cost of each kind of mistake; a less likely mistake costs more. docs/spelling.md describes
// each field.
struct EditCosts {
  int wrong = 115;
  int missing = 67;
  int extra = 95;
  int swap = 49;
  int far_swap = 110;
  int wrong_vowel = 87;
  int missing_vowel = 65;
  int extra_vowel = 75;
  int wrong_key = 95;
  int extra_key = 85;
  int missing_double = 43;
  int extra_double = 45;
  int missing_mark = 45;
  int missing_space = 125;
  int extra_space = 40;
  int sound = 60;
  int loose_sound = 85;
  int rep = 80;
  int map = 25;
  int accent = 20;
  int letter_case = 30;
  int first_letter = 35;
  int last_letter = 10;
  int rare_letter = 10;
  int compound = 40;
  int rarity = 6;
  int other_sounds = 10;

  // These four bound the search for suggestions.
  int margin = 70;
  int reach = 290;
  int reach_at_start = 132;
  int reach_per_letter = 20;

  std::vector<CostedEdit> edits;
};

// A field of EditCosts and its name in a file of costs.
struct NamedCost {
  std::string_view name;
  int EditCosts::* cost;
};
std::span<const NamedCost> named_costs();

// Returns the default costs with the changes in `text`. Throws kBadInput, with `name` and the line
// number, if the text is invalid.
EditCosts read_costs(std::string_view text, std::string_view name);

}  // namespace minlex::spelling
