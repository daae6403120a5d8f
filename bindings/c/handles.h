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
  std::optional<minlex::WordListing> listing;

 private:
  const Row* next_listed(const minlex::WordListing& words);

  std::uint64_t given_ = 0;
  minlex::WordRange::iterator at_;
  Row listed_;
  std::exception_ptr failure_;
};
// NOLINTEND(readability-identifier-naming)
