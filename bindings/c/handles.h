#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bindings/c/boundary.h"
#include "minlex/file_lexicon.h"

// NOLINTBEGIN(readability-identifier-naming): the names are C's.
struct minlex_dictionary {
  minlex::FileLexicon lexicon;
};

struct minlex_speller {
  std::shared_ptr<minlex::Speller> speller;
  minlex::FileLexicon lexicon{speller};
};

// Holds either rows that were all computed in advance, or a listing that is read on demand.
struct minlex_results {
  struct Row {
    std::string word;
    std::uint64_t number = 0;
    std::uint64_t line = 0;
    std::uint64_t column = 0;
    std::string tags;
    std::optional<unsigned> distance;
  };

  // Returns the next row, or null after the last. Once it has thrown, it always throws that error.
  const Row* next();
  // Returns the row that next() returned last, or an empty one for a listing.
  const Row& last() const {
    static const Row none;
    return returned_ != 0 && returned_ <= rows.size() ? rows[returned_ - 1] : none;
  }

  std::vector<Row> rows;
  std::optional<minlex::WordListing> listing;

 private:
  const Row* next_listed(const minlex::WordListing& words);

  std::uint64_t returned_ = 0;
  minlex::WordRange::iterator at_;
  Row listed_;
  std::exception_ptr failure_;
};
// NOLINTEND(readability-identifier-naming)
