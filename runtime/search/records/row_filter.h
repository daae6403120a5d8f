#pragma once

#include <span>
#include <string>
#include <vector>

#include "minlex/record.h"
#include "runtime/search/records/term.h"

namespace minlex::records {

// Tests rows against the conditions of a request.
class RowFilter {
 public:
  // `scope` must outlive the filter. Throws kInvalidArgument if a field is no filter column.
  RowFilter(const Scope& scope, std::span<const Condition> conditions);

  bool admits(std::uint64_t row) const { return wanted_.empty() || meets_conditions(row); }

 private:
  bool meets_conditions(std::uint64_t row) const;

  const Scope& scope_;
  // For each filter column, the facets of which a row must have one. It is empty without
  // conditions.
  std::vector<std::vector<std::string>> wanted_;
};

}  // namespace minlex::records
