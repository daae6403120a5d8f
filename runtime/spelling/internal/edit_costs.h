#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "minlex/dictionary.h"
#include "runtime/spelling/internal/rules.h"

namespace minlex::spelling {

// The mistake of typing `change.from` where `change.to` was meant. Either text may be empty.
struct CostedEdit {
  Replacement change;
  int cost = 0;
};

inline constexpr int kMostCost = 1000;

// The cost of each kind of mistake; a less likely mistake costs more. docs/suggestions.md describes
// each field.
struct EditCosts {
  int wrong = 100;
  int missing = 64;
  int extra = 101;
  int swap = 40;
  int far_swap = 104;
  int moved = 88;
  int wrong_vowel = 93;
  int missing_vowel = 62;
  int extra_vowel = 87;
  int wrong_key = 95;
  int extra_key = 88;
  int missing_double = 37;
  int extra_double = 63;
  int missing_mark = 45;
  int missing_space = 143;
  int space_after_leaning = 78;
  int extra_space = 40;
  int same_sound = 46;
  int sound = 60;
  int loose_sound = 76;
  int rep = 35;
  int map = 25;
  int accent = 22;
  int wrong_accent = 41;
  int letter_case = 30;
  int first_letter = 35;
  int first_sound = 16;
  int last_letter = 10;
  int rare_letter = 7;
  int compound = 37;
  int rarity = 6;
  int other_sounds = 4;
  int by_ear = 125;
  int by_ear_letter = 14;
  int uncommon = 16;
  int derived = 14;
  int untyped_mark = 30;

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

// Returns `costs` with the changes in `text`. Throws kBadInput, with `name` and the line
// number, if the text is invalid.
EditCosts read_costs(std::string_view text, std::string_view name, EditCosts costs = {});
// Returns the costs that the dictionary was compiled with, or else the defaults.
EditCosts stored_costs(const Dictionary& dictionary);
// Returns the text that changes the default costs into these.
std::string write_costs(const EditCosts& costs);

}  // namespace minlex::spelling
