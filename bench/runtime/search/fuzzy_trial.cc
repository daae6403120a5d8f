// Times one kind of query on a list of queries. It uses only what release 0.1 offers, so that the
// same source can be built against that release and against today's libraries.
// Usage: minlex-fuzzy-trial DICT QUERIES fuzzy|folded|complete|suggest|suggestions DISTANCE
// Prints the microseconds for a query, the number of results, the sum of their words' CRC-32s, and
// the CRC-32 of all the results in order. With `suggestions`, it prints a line of those for each
// query instead.

#include <zlib.h>

#include <chrono>
#include <cstdint>
#include <fstream>
#include <functional>
#include <iostream>
#include <memory>
#include <string>
#include <vector>

#include "minlex/fuzzy.h"
#include "minlex/speller.h"

namespace {

std::uint64_t crc_of(const std::string& text) {
  return crc32_z(0, reinterpret_cast<const Bytef*>(text.data()), text.size());
}

// The results of all queries, as lines. They are left out while the queries are timed.
struct Transcript {
  void add(const std::string& word, std::uint64_t number) {
    ++count;
    if (!is_kept) return;
    sum += crc_of(word);
    lines.append(word).append("\t").append(std::to_string(number)).append("\n");
  }

  bool is_kept = false;
  std::uint64_t count = 0;
  std::uint64_t sum = 0;
  std::string lines;
};

using Query = std::function<void(const std::string& word, Transcript& results)>;

Query query_named(const std::string& name, const minlex::Dictionary& dictionary,
                  unsigned distance) {
  if (name == "suggest") {
    return [speller = std::make_shared<minlex::Speller>(dictionary)](const std::string& word,
                                                                     Transcript& results) {
      for (const std::string& suggestion : speller->suggest(word)) results.add(suggestion, 0);
    };
  }
  const minlex::Tolerance tolerance{distance, true, name == "folded", name == "folded"};
  if (name == "complete") {
    return [=](const std::string& word, Transcript& results) {
      for (const auto& [found, weight] : minlex::complete(dictionary, word, {10, tolerance}))
        results.add(found, weight);
    };
  }
  return [=](const std::string& word, Transcript& results) {
    for (const auto& [found, edits] : minlex::fuzzy(dictionary, word, {tolerance}))
      results.add(found, edits);
  };
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 5) throw std::runtime_error("run this through `scripts/bench --fuzzy`");
  const auto dictionary = minlex::Dictionary::open(argv[1]);
  std::ifstream file(argv[2]);
  std::vector<std::string> words;
  for (std::string line; std::getline(file, line);) words.push_back(line);
  if (std::string(argv[3]) == "suggestions") {
    const minlex::Speller speller(dictionary);
    for (const std::string& word : words) {
      for (const std::string& suggestion : speller.suggest(word)) std::cout << suggestion << '\t';
      std::cout << '\n';
    }
    return 0;
  }

  const Query query = query_named(argv[3], dictionary, static_cast<unsigned>(std::stoul(argv[4])));
  const auto time_pass = [&](Transcript& results) {
    const auto start = std::chrono::steady_clock::now();
    for (const std::string& word : words) query(word, results);
    return std::chrono::duration<double, std::micro>(std::chrono::steady_clock::now() - start)
        .count();
  };
  // Short passes are repeated for a third of a second, and the fastest counts.
  Transcript kept{.is_kept = true};
  double best = time_pass(kept);
  for (double total = best; total < 300'000;) {
    Transcript counted;
    const double time = time_pass(counted);
    best = std::min(best, time);
    total += time;
  }
  std::cout << best / static_cast<double>(words.size()) << ' ' << kept.count << ' ' << kept.sum
            << ' ' << crc_of(kept.lines) << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
