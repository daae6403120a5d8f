// The search of records.

#include <algorithm>

#include "minlex/search.h"
#include "runtime/lexicon/query_work.h"
#include "runtime/lexicon/reply_room.h"

namespace minlex {

SearchResult FileLexicon::search(const SearchRequest& request) const {
  QueryWork work(*this);
  work.require_part(info().records.has_value(), "records", RemedySetting::kRecords);
  PageRoom room(work.limits(), request.limit);
  SearchRequest asked = request;
  // One hit more than the page holds tells whether the page cuts the answer.
  asked.limit = std::min(request.limit, add_counts(room.items(), 1));
  SearchResult result;
  for_each_hit(*dictionary_, asked, &work.budget(), [&](SearchHit&& hit) {
    result.is_truncated = !room.take(hit.record.size() + hit.field.size() + hit.name.size() +
                                     (sizeof(Highlight) * hit.highlights.size()));
    if (!result.is_truncated) result.hits.push_back(std::move(hit));
    return !result.is_truncated;
  });
  return result;
}

}  // namespace minlex
