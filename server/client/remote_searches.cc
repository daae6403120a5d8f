#include "server/client/remote_searches.h"

namespace minlex::detail {
namespace {

// Sets the fields that Fuzzy and Complete share.
template <typename Message>
Message similar_message(const Target& target, const auto& request) {
  auto message = target.new_message<Message>();
  const Tolerance& tolerance = request.tolerance;
  if (!request.auto_distance) message.set_distance(tolerance.distance);
  message.set_auto_distance(request.auto_distance);
  message.set_no_transpositions(!tolerance.transpositions);
  set_folding(message, {0, true, tolerance.ignore_case, tolerance.ignore_accents});
  message.set_values(request.with_values);
  message.set_page_token(wire_token(request.page_token));
  return message;
}

unsigned allowed_distance_of(const auto& page, const auto& request) {
  expect_known(page.has_allowed_distance() || !request.auto_distance, "auto_distance");
  return request.auto_distance ? page.allowed_distance() : request.tolerance.distance;
}

void take_value(const auto& row, bool is_wanted, std::vector<std::string>& values) {
  if (!is_wanted) return;
  expect_known(row.has_value(), "values");
  values.push_back(row.value());
}

}  // namespace

FuzzyResult ask_remotely(Channel& channel, const Target& target, const FuzzyRequest& request) {
  auto message = similar_message<v1::FuzzyRequest>(target, request);
  message.set_word(std::string(request.word));
  message.set_allow_empty_pages(true);
  FuzzyResult result;
  EmptyPages empty_pages;
  while (result.matches.size() < request.limit) {
    message.set_limit(request.limit - result.matches.size());
    const auto page = call<v1::FuzzyResponse>(channel, "Fuzzy", message);
    expect(!page.truncated() || page.next_page_token() != message.page_token());
    empty_pages.count(page.matches().empty() && page.truncated(), channel);
    result.allowed_distance = allowed_distance_of(page, request);
    for (const v1::FuzzyMatch& match : page.matches()) {
      result.matches.push_back({match.word(), match.distance()});
      take_value(match, request.with_values, result.values);
    }
    result.next_page_token = page.next_page_token();
    if (!page.truncated()) break;
    message.set_page_token(page.next_page_token());
  }
  return result;
}

CompleteResult ask_remotely(Channel& channel, const Target& target,
                            const CompleteRequest& request) {
  auto message = similar_message<v1::CompleteRequest>(target, request);
  message.set_prefix(std::string(request.prefix));
  message.set_offset(request.offset);
  message.set_nearest_first(request.nearest_first);
  CompleteResult result;
  while (result.completions.size() < request.limit) {
    message.set_limit(request.limit - result.completions.size());
    const auto page = call<v1::CompleteResponse>(channel, "Complete", message);
    expect(!page.truncated() || !page.completions().empty());
    result.allowed_distance = allowed_distance_of(page, request);
    for (const v1::Completion& one : page.completions()) {
      result.completions.push_back({one.word(), one.weight()});
      take_value(one, request.with_values, result.values);
      expect_known(one.has_distance() || !request.nearest_first, "nearest_first");
      if (request.nearest_first) result.distances.push_back(one.distance());
    }
    if (!page.truncated()) break;
    // A server of release 0.1 gives no token, so the next page is requested by its offset.
    message.set_page_token(page.next_page_token());
    message.set_offset(page.next_page_token().empty() ? request.offset + result.completions.size()
                                                      : 0);
  }
  return result;
}

SearchResult ask_remotely(Channel& channel, const Target& target, const SearchRequest& request) {
  auto message = target.new_message<v1::SearchRequest>();
  message.set_query(std::string(request.query));
  if (request.distance) message.set_distance(*request.distance);
  for (const auto& [field, value] : request.where) {
    if (field.find('=') != std::string_view::npos)
      throw CallError(StatusCode::kInvalidArgument, "no filter column is named " + quote(field));
    message.add_where(std::string(field).append("=").append(value));
  }
  SearchResult result;
  while (result.hits.size() < request.limit) {
    message.set_limit(request.limit - result.hits.size());
    message.set_offset(add_counts(request.offset, result.hits.size()));
    const auto page = call<v1::SearchResponse>(channel, "Search", message);
    expect(!page.truncated() || !page.hits().empty());
    for (const v1::SearchHit& hit : page.hits()) {
      SearchHit& added = result.hits.emplace_back(
          SearchHit{hit.record(), hit.field(), hit.name(), hit.distance()});
      for (const v1::Highlight& range : hit.highlights()) {
        expect(range.start() <= range.end() && range.end() <= hit.name().size());
        added.highlights.push_back({range.start(), range.end()});
      }
    }
    if (!page.truncated()) break;
  }
  return result;
}

}  // namespace minlex::detail
