#include "bench/runtime/workload.h"

#include <algorithm>
#include <fstream>
#include <random>
#include <set>
#include <stdexcept>

#include "base/internal/utf8.h"

namespace minlex::bench {
namespace {

constexpr std::size_t kQueries = 1'000'000;

std::vector<std::string> read_lines(const std::string& path) {
  std::ifstream file(path);
  std::vector<std::string> lines;
  for (std::string line; std::getline(file, line);) lines.push_back(line);
  if (lines.empty()) throw std::runtime_error(path + ": no words");
  return lines;
}

std::vector<std::string> draw_hits(const std::vector<std::string>& words) {
  std::mt19937_64 random(1);
  std::vector<std::string> hits(kQueries);
  for (std::string& hit : hits) hit = words[random() % words.size()];
  return hits;
}

// The new byte is one that another word has in the same place, so that misses do not fail early.
std::vector<std::string> draw_misses(const std::vector<std::string>& words) {
  std::mt19937_64 random(2);
  std::vector<std::string> misses(kQueries);
  for (std::string& miss : misses) {
    miss = words[random() % words.size()];
    const std::string& other = words[random() % words.size()];
    const std::size_t place = random() % std::min(miss.size(), other.size());
    miss[place] = other[place];
    while (std::ranges::binary_search(words, miss)) {
      miss[random() % miss.size()] = static_cast<char>(1 + (random() % 255));
    }
  }
  return misses;
}

std::vector<std::string> mixed(const Queries& hits, const Queries& misses) {
  std::vector<std::string> both(hits.views().begin(), hits.views().begin() + (kQueries / 2));
  both.insert(both.end(), misses.views().begin(), misses.views().begin() + (kQueries / 2));
  std::ranges::shuffle(both, std::mt19937_64(4));
  return both;
}

std::vector<std::string> find_prefixes(const std::vector<std::string>& words) {
  constexpr int kCharacters = 3;
  std::set<std::string> distinct;
  for (const std::string& word : words) {
    int characters = 0;
    std::size_t end = 0;
    for (; end < word.size() && characters < kCharacters; ++characters) {
      ++end;
      while (end < word.size() && is_utf8_continuation(word[end])) ++end;
    }
    if (characters == kCharacters) distinct.insert(word.substr(0, end));
  }
  std::vector<std::string> prefixes(distinct.begin(), distinct.end());
  std::ranges::shuffle(prefixes, std::mt19937_64(3));
  return prefixes;
}

}  // namespace

Queries::Queries(const std::vector<std::string>& words) {
  for (const std::string& word : words) text_ += word;
  std::size_t start = 0;
  for (const std::string& word : words) {
    views_.emplace_back(&text_[start], word.size());
    start += word.size();
  }
}

Workload::Workload(const std::string& sorted_list_path)
    : words(read_lines(sorted_list_path)),
      hits(draw_hits(words)),
      misses(draw_misses(words)),
      mix(mixed(hits, misses)),
      prefixes(find_prefixes(words)) {
  for (const std::string& prefix : prefixes) {
    for (auto word = std::ranges::lower_bound(words, prefix);
         word != words.end() && word->starts_with(prefix); ++word) {
      listing.add(*word);
    }
  }
}

}  // namespace minlex::bench
