#pragma once

#include <cstdint>
#include <string>

#include "cli/framework/command.h"
#include "minlex/matches.h"

namespace minlex::cli {

// The options that let a word differ from a query.
class ToleranceOptions {
 public:
  void declare_folding(Arguments& arguments) {
    arguments.flag("-i,--ignore-case", tolerance_.ignore_case, "Match in either case");
    arguments.flag("--ignore-accents", tolerance_.ignore_accents, "Match with or without accents");
  }

  void declare_all(Arguments& arguments, unsigned usual_distance) {
    distance_ = usual_distance;
    arguments.number("--distance", distance_,
                     "How many typos to allow (default: " + std::to_string(usual_distance) + ")", 0,
                     kMaxDistance);
    arguments.flag("--no-transpositions", has_no_transpositions_,
                   "Count two swapped letters as two typos");
    declare_folding(arguments);
  }

  Tolerance tolerance() const {
    return {static_cast<unsigned>(distance_), !has_no_transpositions_, tolerance_.ignore_case,
            tolerance_.ignore_accents};
  }

 private:
  std::uint64_t distance_ = 0;
  bool has_no_transpositions_ = false;
  Tolerance tolerance_;
};

}  // namespace minlex::cli
