// The calls that tolerate typos and differences of case and accents: Fuzzy and Complete.

#include "minlex/v1/lookup.pb.h"
#include "server/service/handlers.h"
#include "server/service/page_token.h"

namespace minlex::server::handlers {
namespace {

template <typename Message>
Tolerance tolerance_of(const Message& request, unsigned distance, bool has_distance) {
  if (has_distance && request.auto_distance())
    throw CallError(StatusCode::kInvalidArgument, "give distance or auto_distance, not both");
  return {distance, !request.no_transpositions(), request.ignore_case(), request.ignore_accents()};
}

// Ties page tokens to the whole request but for its limit and its token. The caller must first
// clear any other field that may change from page to page.
template <typename Message>
PageTokens tokens_for(TokenKind kind, std::string_view call, Message request) {
  request.clear_limit();
  request.clear_page_token();
  return {kind, {call, request.SerializeAsString()}};
}

}  // namespace

Reply fuzzy(const Context& context, std::string_view bytes) {
  auto request = parse<v1::FuzzyRequest>(bytes);
  const FileLexicon lexicon = context.lexicon(request);
  FuzzyRequest query{.word = request.word(),
                     .allow_empty_pages = request.allow_empty_pages(),
                     .auto_distance = request.auto_distance(),
                     .with_values = request.values()};
  query.tolerance =
      tolerance_of(request, request.has_distance() ? request.distance() : query.tolerance.distance,
                   request.has_distance());
  request.clear_allow_empty_pages();
  const PageTokens tokens = tokens_for(TokenKind::kMatches, "fuzzy", request);
  const std::string token = tokens.unwrap(request.page_token());
  query.page_token = token;
  const FuzzyResult result = lexicon.fuzzy(with_limit(query, request.limit()));

  v1::FuzzyResponse response;
  for (const FuzzyMatch& match : result.matches) {
    v1::FuzzyMatch& added = *response.add_matches();
    added.set_word(match.word);
    added.set_distance(match.distance);
    if (request.values()) added.set_value(result.values[response.matches_size() - 1]);
  }
  if (request.auto_distance()) response.set_allowed_distance(result.allowed_distance);
  response.set_truncated(!result.next_page_token.empty());
  response.set_next_page_token(tokens.wrap(result.next_page_token));
  return {response.SerializeAsString()};
}

Reply complete(const Context& context, std::string_view bytes) {
  auto request = parse<v1::CompleteRequest>(bytes);
  const FileLexicon lexicon = context.lexicon(request);
  CompleteRequest query{
      .prefix = request.prefix(),
      .tolerance = tolerance_of(request, request.distance(), request.distance() != 0),
      .offset = request.offset(),
      .nearest_first = request.nearest_first(),
      .auto_distance = request.auto_distance(),
      .with_values = request.values()};
  request.clear_offset();
  const PageTokens tokens =
      tokens_for(query.nearest_first ? TokenKind::kNearCompletions : TokenKind::kCompletions,
                 "complete", request);
  const std::string token = tokens.unwrap(request.page_token());
  query.page_token = token;
  const CompleteResult result = lexicon.complete(with_limit(query, request.limit()));

  v1::CompleteResponse response;
  for (std::size_t index = 0; index < result.completions.size(); ++index) {
    v1::Completion& added = *response.add_completions();
    added.set_word(result.completions[index].word);
    added.set_weight(result.completions[index].weight);
    if (request.nearest_first()) added.set_distance(result.distances[index]);
    if (request.values()) added.set_value(result.values[index]);
  }
  if (request.auto_distance()) response.set_allowed_distance(result.allowed_distance);
  response.set_truncated(!result.next_page_token.empty());
  response.set_next_page_token(tokens.wrap(result.next_page_token));
  return {response.SerializeAsString()};
}

}  // namespace minlex::server::handlers
