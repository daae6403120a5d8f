#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "minlex/dictionary.h"
#include "runtime/spelling/internal/edit_costs.h"

// Fits edit costs to known mistakes, by maximum likelihood: the scores of a word's candidates give
// each a probability, by the softmax function, and the costs are moved to make the right words
// probable.
namespace minlex::spelling {

struct KnownMistake {
  // Of the first right word among `suggestions`, from 0. SIZE_MAX if there is none.
  std::size_t rank_in(const std::vector<std::string>& suggestions) const;

  std::string wrong;
  std::vector<std::string> right;
};

struct MistakeSample {
  Dictionary dictionary;
  std::vector<KnownMistake> mistakes;
  double weight = 1;  // Of each mistake.
};

// Changes one named cost at a time. A cost moves only as far as the evidence outweighs a pull
// towards its first value, so a few mistakes change little. The bounds of the search stay as they
// are.
EditCosts fit_named_costs(std::span<const MistakeSample> samples, EditCosts costs);

// Adds the edits, such as "rn" for "m", that several of the mistakes share and that make them
// clearly more probable.
EditCosts learn_edits(const MistakeSample& sample, EditCosts costs);

}  // namespace minlex::spelling
