#pragma once

#include <functional>
#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "minlex/lexicon.h"
#include "tests/support/oracle.h"

namespace minlex::test {

// Words with their weights. A word's value is the word twice.
using Entries = std::map<std::string, std::uint64_t>;

// An occurrence's start, end and word.
using Found = std::tuple<std::uint64_t, std::uint64_t, std::string>;
std::function<bool(const OccurrenceBatch&)> collect_into(std::vector<Found>& found);

// Of the letters a, b and ž.
Entries random_entries(Random& random);
Dictionary dictionary_of(const Entries& entries, const WriteOptions& encoding);

// Asks every query but spelling's about a random word, with random limits, and compares the answers
// with brute force. It follows page tokens, so the lexicon may cut its pages anywhere.
void expect_lexicon_answers(const Lexicon& lexicon, const Entries& entries, Random& random);

// The listings, for the infinite dictionary a+.
void expect_endless_listings(const Lexicon& lexicon);
Dictionary endless_dictionary();

// The spelling queries, for the words "car" and "žena".
void expect_lexicon_spells(const Lexicon& lexicon);

// The queries about lemmas, for the dictionary below.
void expect_lexicon_analyzes(const Lexicon& lexicon);
Dictionary analyzed_dictionary();

}  // namespace minlex::test
