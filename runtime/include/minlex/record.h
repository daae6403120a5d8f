#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "minlex/export.h"

// The request and the result of a search of records. <minlex/search.h> searches a dictionary, and
// docs/records.md has the rules of matching and ranking.
namespace minlex {

inline constexpr unsigned kMaxSearchDistance = 2;
inline constexpr std::size_t kMaxQueryLetters = 1024;
inline constexpr std::size_t kMaxNameBytes = 4096;  // Of a name, and of a query.
inline constexpr std::size_t kMaxRecordBytes = 1 << 20;

// A row meets it if the field has exactly this value, or is a list that has it.
struct Condition {
  std::string_view field;
  std::string_view value;
};

// Reads FIELD=VALUE, and returns views into it. Throws kInvalidArgument if it has no equals sign.
MINLEX_EXPORT Condition parse_condition(std::string_view text);

struct SearchRequest {
  std::string_view query;
  std::uint64_t limit = 10;
  // A row must meet one of the conditions on each field that they name.
  std::span<const Condition> where;
  // The most typos, up to kMaxSearchDistance. If it is unset, the query's length decides.
  std::optional<unsigned> distance;
  std::uint64_t offset = 0;  // How many of the first hits to leave out.
};

// The bytes [start, end) of a name.
struct Highlight {
  std::uint32_t start = 0;
  std::uint32_t end = 0;

  bool operator==(const Highlight&) const = default;
};

struct SearchHit {
  std::string record;  // The whole row, as a JSON object on one line.
  std::string field;   // The title of the column whose name matched.
  std::string name;    // That name, as it is written in the row.
  unsigned distance = 0;
  std::vector<Highlight> highlights;  // In order.

  bool operator==(const SearchHit&) const = default;
};

struct SearchResult {
  std::vector<SearchHit> hits;
  bool is_truncated = false;  // A server's page was cut before the limit. Go on with an offset.
};

// Returns a field of a hit's record: a string's own text, or any other value as JSON.
MINLEX_EXPORT std::optional<std::string> field_of(std::string_view record, std::string_view title);

}  // namespace minlex
