// The calls that tolerate typos and differences of case and accents: Fuzzy and Complete.

#include "minlex/v1/lookup.pb.h"
#include "server/service/handlers.h"
#include "server/service/page_token.h"

namespace minlex::server::handlers {
namespace {

template <typename Message>
Tolerance tolerance_of(const Message& request, unsigned distance) {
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
  FuzzyRequest query{.word = request.word(), .allow_empty_pages = request.allow_empty_pages()};
  query.tolerance =
      tolerance_of(request, request.has_distance() ? request.distance() : query.tolerance.distance);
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
  }
  response.set_truncated(!result.next_page_token.empty());
  response.set_next_page_token(tokens.wrap(result.next_page_token));
  return {response.SerializeAsString()};
}

Reply complete(const Context& context, std::string_view bytes) {
  auto request = parse<v1::CompleteRequest>(bytes);
  const FileLexicon lexicon = context.lexicon(request);
  CompleteRequest query{.prefix = request.prefix(),
                        .tolerance = tolerance_of(request, request.distance()),
                        .offset = request.offset()};
  request.clear_offset();
  const PageTokens tokens = tokens_for(TokenKind::kCompletions, "complete", request);
  const std::string token = tokens.unwrap(request.page_token());
  query.page_token = token;
  const CompleteResult result = lexicon.complete(with_limit(query, request.limit()));

  v1::CompleteResponse response;
  for (const Completion& completion : result.completions) {
    v1::Completion& added = *response.add_completions();
    added.set_word(completion.word);
    added.set_weight(completion.weight);
  }
  response.set_truncated(!result.next_page_token.empty());
  response.set_next_page_token(tokens.wrap(result.next_page_token));
  return {response.SerializeAsString()};
}

}  // namespace minlex::server::handlers
