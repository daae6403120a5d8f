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
    arguments.number_or_auto(
        "--distance", distance_,
        "How many typos to allow, or auto for more as more is typed (default: " +
            std::to_string(usual_distance) + ")",
        kMaxDistance);
    arguments.flag("--no-transpositions", has_no_transpositions_,
                   "Count two swapped letters as two typos");
    declare_folding(arguments);
  }

  bool is_automatic() const noexcept { return !distance_; }
  Tolerance tolerance() const {
    return {static_cast<unsigned>(distance_.value_or(0)), !has_no_transpositions_,
            tolerance_.ignore_case, tolerance_.ignore_accents};
  }

 private:
  std::optional<std::uint64_t> distance_ = 0;
  bool has_no_transpositions_ = false;
  Tolerance tolerance_;
};

}  // namespace minlex::cli
