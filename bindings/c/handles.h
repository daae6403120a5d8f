#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bindings/c/boundary.h"
#include "minlex/speller.h"
#include "minlex/text.h"

// NOLINTBEGIN(readability-identifier-naming): the names are C's.
struct minlex_dictionary {
  minlex::Dictionary words;
};

struct minlex_speller {
  minlex::Speller speller;
};

// Rows that were found at once, or a listing that is read as it goes.
struct minlex_results {
  struct Row {
    std::string word;
    std::uint64_t number = 0;
    std::uint64_t line = 0;
    std::uint64_t column = 0;
  };

  // Null after the last.
  const Row* next();

  std::vector<Row> rows;
  minlex::Budget work;
  std::optional<minlex::WordRange> listing;
  std::uint64_t limit = UINT64_MAX;

 private:
  const Row* next_listed(const minlex::WordRange& words);

  std::uint64_t given_ = 0;
  minlex::WordRange::iterator at_;
  Row listed_;
  std::exception_ptr failure_;
};
// NOLINTEND(readability-identifier-naming)

namespace minlex::c {

// A dictionary, and a text as it would store it.
class Query {
 public:
  Query(const minlex_dictionary* handle, const char* data, std::size_t size)
      : words_(required(handle).words),
        text_(normalize_query(words_, text_of(data, size), scratch_)) {}
  Query(const Query&) = delete;
  Query& operator=(const Query&) = delete;
  ~Query() = default;

  const Dictionary& words() const noexcept { return words_; }
  std::string_view text() const noexcept { return text_; }

 private:
  const Dictionary& words_;
  std::string scratch_;
  std::string_view text_;
};

}  // namespace minlex::c
