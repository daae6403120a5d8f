#pragma once

#include <optional>
#include <string>
#include <vector>

#include "minlex/compile.h"
#include "minlex/record.h"
#include "tests/support/oracle.h"

// A brute-force ranker that follows docs/records.md, and shares no code with the search. Its texts
// are made of a few letters whose folding it knows.
namespace minlex::test {

struct SpeltText {
  std::string written;
  std::vector<std::u32string> words;  // Folded, and cut at separators.
};

struct OracleRow {
  std::vector<SpeltText> names;  // The name, and then the aliases.
  unsigned weight = 0;
  std::vector<std::string> tags;
};

struct OracleHit {
  std::size_t row = 0;
  std::string name;
  unsigned distance = 0;

  bool operator==(const OracleHit&) const = default;
  friend void PrintTo(const OracleHit& hit, std::ostream* out) {  // NOLINT: GoogleTest's name.
    *out << hit.row << " '" << hit.name << "' " << hit.distance;
  }
};

class RecordOracle {
 public:
  RecordOracle(Random& random, std::size_t most_rows);

  // Each row has the fields id, name, aliases, weight and tags, of which the last is a filter
  // column.
  Dictionary compile(LayoutKind layout) const;
  // Mostly a part of a name, with changed separators, order and letters.
  SpeltText random_query(Random& random) const;
  // All the hits. If `tags` is not empty, a row must have one of them.
  std::vector<OracleHit> rank(const SpeltText& query, std::optional<unsigned> distance,
                              const std::vector<std::string>& tags) const;

  // Asks `search` about a random query, with a random limit, offset, distance and filter.
  void expect_same_hits(const std::function<std::vector<SearchHit>(const SearchRequest&)>& search,
                        Random& random) const;

 private:
  std::size_t letters_;  // How many of the known letters are in use.
  std::vector<OracleRow> rows_;
};

}  // namespace minlex::test
