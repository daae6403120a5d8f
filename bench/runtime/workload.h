#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace minlex::bench {

// Queries that lie back to back in the order they are asked, as a text's words would.
class Queries {
 public:
  explicit Queries(const std::vector<std::string>& words);
  Queries(const Queries&) = delete;
  Queries& operator=(const Queries&) = delete;
  ~Queries() = default;

  const std::vector<std::string_view>& views() const noexcept { return views_; }

 private:
  std::string text_;
  std::vector<std::string_view> views_;
};

// Summarizes a listing, cheaply enough to be computed while it is timed.
struct ListingDigest {
  std::uint64_t words = 0;
  std::uint64_t sum = 0;

  void add(std::string_view word) noexcept {
    sum += (word.size() + static_cast<unsigned char>(word.back())) ^ ++words;
  }
  bool operator==(const ListingDigest&) const = default;
};

// What is asked about one word list. The right answers come from the sorted list itself.
struct Workload {
  explicit Workload(const std::string& sorted_list_path);

  std::vector<std::string> words;
  Queries hits;    // A million words, drawn evenly.
  Queries misses;  // The same number, each with one byte changed.
  Queries mix;     // Half of each, in random order.
  // Every distinct first three characters of a word, in random order.
  std::vector<std::string> prefixes;
  ListingDigest listing;  // Of the words of all prefixes.
};

}  // namespace minlex::bench
