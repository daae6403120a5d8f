#pragma once

#include <gmock/gmock.h>

#include <cstdint>
#include <functional>
#include <random>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "minlex/dawg.h"
#include "minlex/dictionary.h"

namespace minlex::test {

using WordSet = std::set<std::string>;
using Words = std::vector<std::string>;
using Random = std::mt19937_64;

// Runs `test` with the seeds below `count`, stops at the first failure, and names its seed.
void for_each_seed(unsigned count, const std::function<void(Random&)>& test);

// Few letters, so that words share much; among them NUL and bytes that are negative as a char.
std::string random_alphabet(Random& random);
std::string random_word(Random& random, std::string_view alphabet, std::size_t max_length);
WordSet random_set(Random& random, std::string_view alphabet, std::size_t max_words,
                   std::size_t max_length);

// Words of recurring pieces, with long chains and shared endings.
WordSet random_paths(Random& random, std::string_view alphabet, std::size_t max_words);

// Each layout and form of it, with ids and without.
std::vector<WriteOptions> every_encoding();
WriteOptions random_encoding(Random& random);

struct AutomatonSize {
  std::uint64_t states = 0;
  std::uint64_t transitions = 0;
};
// By Myhill and Nerode: a state for each distinct set of endings.
AutomatonSize minimal_size(const WordSet& words);

Dawg build(const WordSet& words);
Dictionary make_dictionary(const WordSet& words, const WriteOptions& options = {});
// The same dictionary with a fuzzy index and a miss filter.
Dictionary indexed(const Dictionary& dictionary);

template <typename Range>
Words collect(Range range) {
  Words words;
  for (const std::string_view word : range) words.emplace_back(word);
  return words;
}

// Compares every query about `probe`, and ranges up to `bound`, with the answers of `words`.
void expect_same_answers(const Dictionary& dictionary, const WordSet& words,
                         const std::string& probe, const std::string& bound);

// Expects an Error with this code, whose message holds `text`.
void expect_error(const std::function<void()>& action, ErrorCode code, std::string_view text);

}  // namespace minlex::test
