#include <vector>

#include "bindings/c/search_options.h"

minlex_status minlex_search(const minlex_dictionary* dictionary, const char* query, size_t size,
                            const minlex_condition* where, size_t condition_count,
                            const minlex_options* options, minlex_on_hit on_hit, void* user_data) {
  using namespace minlex;
  using namespace minlex::c;
  return guarded([&] {
    if (on_hit == nullptr) throw Error(ErrorCode::kInvalidArgument, "on_hit is NULL");
    std::vector<Condition> conditions;
    for (std::size_t index = 0; index < condition_count; ++index) {
      const auto& [field, value] = (&required(where))[index];
      conditions.push_back({text_of(field.data, field.size), text_of(value.data, value.size)});
    }
    SearchOptions given(options);
    SearchRequest request{text_of(query, size), given.limit(), conditions};
    if (!given.take_auto_distance()) request.distance = given.take_distance();
    request.offset = given.take_offset();
    const SearchResult result = given.lexicon_of(dictionary).search(request);

    const auto as_text = [](const std::string& text) {
      return minlex_text{text.data(), text.size()};
    };
    std::vector<minlex_highlight> highlights;
    for (const SearchHit& hit : result.hits) {
      highlights.clear();
      for (const auto [start, end] : hit.highlights) highlights.push_back({start, end});
      const minlex_hit found{as_text(hit.record), as_text(hit.field), as_text(hit.name),
                             hit.distance,        highlights.data(),  highlights.size()};
      if (!on_hit(&found, user_data)) break;
    }
    return !result.hits.empty();
  });
}
