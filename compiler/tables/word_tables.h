#pragma once

#include <string>
#include <vector>

#include "compiler/support/workspace.h"
#include "compiler/tables/reader/request.h"
#include "compiler/tables/word_values.h"
#include "compiler/tables/word_weights.h"

namespace minlex {

// Reads a job's frequency tables, and also its word lists if the options say that they are tables.
// Tables are held in memory, which counts against the job's budget.
class WordTables {
 public:
  // The spelling variants of `stored` are replaced in the words.
  WordTables(const std::vector<std::string>& lists, const CompileOptions& options,
             const DictionaryInfo& stored, const Workspace& workspace);

  bool has_weights() const noexcept { return of_lists_.weights || !frequency_files_.empty(); }
  bool has_fractions() const noexcept {
    return counted_.has_fractions() || frequencies_.has_fractions();
  }
  bool has_values() const noexcept { return of_lists_.values; }
  bool are_lists_tables() const noexcept {
    return of_lists_.weights || of_lists_.values || !of_lists_.columns.empty();
  }
  // The lists that are not tables, which the caller must still read.
  const std::vector<std::string>& plain_lists() const noexcept { return plain_lists_; }
  // The words of the lists that are tables.
  const WordRows& rows() const noexcept {
    return of_lists_.weights ? counted_.rows() : valued_.rows();
  }
  std::uint64_t memory_used() const noexcept { return memory_.used(); }

  // These two functions fill in the entries, indexed by id, of the words that are in `words`.
  void add_weights(std::vector<std::uint64_t>& weights, const Dictionary& words) const;
  void assign_values(std::vector<std::string_view>& values, const Dictionary& words) const {
    valued_.assign(values, words);
  }

 private:
  table::Request of_lists_;
  std::vector<std::string> frequency_files_;
  std::vector<std::string> plain_lists_;
  TableMemory memory_;
  WordWeights counted_;
  WordWeights frequencies_;
  WordValues valued_;
  table::FixedPoint unit_ = table::kOne;  // The count that becomes a weight of 1.
};

}  // namespace minlex
