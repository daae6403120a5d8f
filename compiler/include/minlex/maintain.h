#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "minlex/compile.h"

// Tools for those who maintain a dictionary.
namespace minlex {

// Something that only one of two dictionaries has.
struct Difference {
  enum class Kind : std::uint8_t {
    kWord,
    kRule,  // A line of an .aff file, a mark such as "FORBIDDENWORD teh", or a sentence about
            // compounds.
  };

  Kind kind = Kind::kWord;
  bool is_added = false;  // Whether it is the new dictionary that has it.
  std::string_view text;
};

// Calls `use` for each word that differs, in byte order, and then for each rule, until it returns
// false. The words that the two share are not listed, however many they are. Weights, values and
// analyses are not compared. Throws kUnsupported if infinitely many words differ.
MINLEX_EXPORT void diff(const Dictionary& old_dictionary, const Dictionary& new_dictionary,
                        const std::function<bool(const Difference&)>& use);

struct CountOptions {
  std::string encoding;  // As in InputOptions.
  // The distinct words are held in memory, and kLimit is thrown if they do not fit.
  std::uint64_t memory = kDefaultMemory;
};

struct WordCount {
  std::string word;
  std::uint64_t count = 0;
};

// Counts the words of running texts, as they are written but in NFC. The commonest come first, and
// equal counts in byte order. A text is split as for spelling, so addresses and numbers are left
// out.
MINLEX_EXPORT std::vector<WordCount> count_words(const std::vector<std::string>& texts,
                                                 const CountOptions& options = {});

}  // namespace minlex
