// The calls that find words inside texts.

#include <vector>

#include "minlex/v1/lookup.pb.h"
#include "server/service/handlers.h"

namespace minlex::server::handlers {

Reply scan(const Context& context, std::string_view bytes) {
  const auto request = parse<v1::ScanRequest>(bytes);
  if (request.count_only() && (request.ids() || request.values()))
    throw CallError(StatusCode::kInvalidArgument,
                    "count_only gives no ids or values; leave one out");
  ScanRequest query{.text = request.text(),
                    .options = {request.overlapping(), request.whole_words(), request.ignore_case(),
                                request.ignore_accents()},
                    .wants_ids = request.ids(),
                    .wants_values = request.values(),
                    .from_offset = request.from_offset(),
                    .has_more_text = request.has_more_text()};
  v1::ScanResponse response;
  const auto add = [&](const OccurrenceBatch& batch) {
    for (std::size_t i = 0; i < batch.occurrences.size(); ++i) {
      v1::Occurrence& added = *response.add_occurrences();
      added.set_start(batch.occurrences[i].start);
      added.set_end(batch.occurrences[i].end);
      added.set_word(std::string(batch.occurrences[i].word));
      if (request.ids()) added.set_id(batch.ids[i]);
      if (request.values()) added.set_value(std::string(batch.values[i]));
    }
    return true;
  };
  if (!request.count_only()) query.on_batch = add;
  const ScanResult result = context.lexicon(request).scan(query);
  response.set_count(result.count);
  response.set_truncated(result.is_stopped);
  response.set_next_offset(result.scanned_to);
  return {response.SerializeAsString()};
}

Reply suffixes_of(const Context& context, std::string_view bytes) {
  const auto request = parse<v1::SuffixesOfRequest>(bytes);
  const std::vector<std::string_view> texts(request.texts().begin(), request.texts().end());
  const SuffixOptions options{request.at(), request.longest(), request.ignore_case(),
                              request.ignore_accents()};
  const SuffixesOfResult result = context.lexicon(request).suffixes_of({texts, options});
  v1::SuffixesOfResponse response;
  for (const std::vector<std::string>& words : result.suffixes) {
    v1::Suffixes& added = *response.add_suffixes();
    for (const std::string& word : words) added.add_words(word);
  }
  return {response.SerializeAsString()};
}

}  // namespace minlex::server::handlers
