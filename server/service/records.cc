// The call that searches records.

#include <vector>

#include "minlex/v1/lookup.pb.h"
#include "server/service/handlers.h"

namespace minlex::server::handlers {

Reply search(const Context& context, std::string_view bytes) {
  const auto request = parse<v1::SearchRequest>(bytes);
  const FileLexicon lexicon = context.lexicon(request);
  std::vector<Condition> where;
  for (const std::string& condition : request.where()) where.push_back(parse_condition(condition));
  SearchRequest query{.query = request.query(), .where = where, .offset = request.offset()};
  if (request.has_distance()) query.distance = request.distance();
  SearchResult result = lexicon.search(with_limit(query, request.limit()));

  v1::SearchResponse response;
  for (SearchHit& hit : result.hits) {
    v1::SearchHit& added = *response.add_hits();
    added.set_record(std::move(hit.record));
    added.set_distance(hit.distance);
    added.set_field(std::move(hit.field));
    added.set_name(std::move(hit.name));
    for (const auto [start, end] : hit.highlights) {
      v1::Highlight& range = *added.add_highlights();
      range.set_start(start);
      range.set_end(end);
    }
  }
  response.set_truncated(result.is_truncated);
  return {response.SerializeAsString()};
}

}  // namespace minlex::server::handlers
