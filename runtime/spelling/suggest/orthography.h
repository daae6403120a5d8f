#pragma once

#include <string_view>

#include "minlex/dictionary.h"

namespace minlex::spelling {

// What is known of how a language is written, which says which mistakes its writers make.
struct Orthography {
  std::string_view languages;  // Their tags, between spaces.
  // The commonest words, between spaces. They tell the language of a dictionary that has no tag,
  // and count as frequent in one that has no weights.
  std::string_view common_words;
  // Those that are spoken together with the next word, and so are often written without a space.
  // One that starts with "-" leans on the word before it.
  std::string_view leaning_words;
  // Groups of spellings that sound the same, that often do, and that sound alike, with "|" between
  // two groups. Any member may be typed for any other, and 0 is nothing. "^" or "$" at the end of a
  // group ties it to the start or the end of a word.
  std::string_view same_sounds;
  std::string_view close_sounds;
  std::string_view loose_sounds;
  std::string_view
      keyboard;  // In the syntax of KEY: the rows, and then the keys that touch across rows.
  // Rules in the syntax of PHONE, as pairs of fields, for a language whose spelling is far from its
  // sounds.
  std::string_view phonetic_rules;
};

// Chooses by the dictionary's language tag. Without a tag that it knows, it takes the language
// whose common words the dictionary has most of, if it has two thirds of them, or else a general
// orthography.
const Orthography& orthography_of(const Dictionary& dictionary);

}  // namespace minlex::spelling
