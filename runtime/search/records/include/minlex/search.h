#pragma once

#include <functional>
#include <vector>

#include "minlex/budget.h"
#include "minlex/dictionary.h"
#include "minlex/record.h"

namespace minlex {

// Returns the rows whose names best match the query, each once. Fewer typos come first; then a
// whole name, the start of a name, and any other match; then the greater weight, and the earlier
// row.
//
// Throws kUnsupported unless the dictionary has records, kInvalidArgument for a condition on a
// field that is no filter column, and kLimit if `work` runs out. Null means no limit.
MINLEX_EXPORT std::vector<SearchHit> search(const Dictionary& dictionary,
                                            const SearchRequest& request, Budget* work = nullptr);

// Calls `use` with the same hits until that returns false. A row is decoded only when its turn
// comes.
MINLEX_EXPORT void for_each_hit(const Dictionary& dictionary, const SearchRequest& request,
                                Budget* work, const std::function<bool(SearchHit&&)>& use);

}  // namespace minlex
