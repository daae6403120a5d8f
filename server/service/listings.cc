// The calls that list or count words.

#include "minlex/v1/lookup.pb.h"
#include "server/service/handlers.h"
#include "server/service/page_token.h"

namespace minlex::server::handlers {
namespace {

template <typename Message>
Tolerance folding_of(const Message& request) {
  return {.ignore_case = request.ignore_case(), .ignore_accents = request.ignore_accents()};
}

// Replies with one page of a listing. `query` must be complete but for its limit, its page
// token and its values, which come from `request`. If a stream has more pages, `request` is updated
// with the new token and the remaining limit, and becomes the reply's next request.
template <typename Message, typename Query>
Reply reply_with_page(const Context& context, Message& request, const PageTokens& tokens,
                      const Lexicon& lexicon, WordListing (Lexicon::*list)(const Query&) const,
                      Query query) {
  const std::string token = tokens.unwrap(request.page_token());
  query.page_token = token;
  query.with_values = request.values();
  const WordListing listing = (lexicon.*list)(with_limit(query, request.limit()));
  v1::WordPage page;
  for (const std::string_view word : listing) {
    page.add_words(word.data(), word.size());
    if (query.with_values) page.add_values(std::string(listing.value()));
  }
  page.set_next_page_token(tokens.wrap(listing.next_page_token()));
  if (page.next_page_token().empty()) return {page.SerializeAsString()};

  const auto count = static_cast<std::uint64_t>(page.words_size());
  page.set_truncated(!context.is_streamed || (count != 0 && count == request.limit()));
  if (page.truncated()) return {page.SerializeAsString()};
  request.set_page_token(page.next_page_token());
  if (request.limit() != 0) request.set_limit(request.limit() - count);
  return {page.SerializeAsString(), request.SerializeAsString()};
}

}  // namespace

Reply prefix(const Context& context, std::string_view bytes) {
  auto request = parse<v1::PrefixRequest>(bytes);
  const PageTokens tokens(TokenKind::kWords,
                          {std::string("prefix") + (request.ignore_case() ? " case" : "") +
                               (request.ignore_accents() ? " accents" : ""),
                           request.dictionary(), request.prefix()});
  return reply_with_page(context, request, tokens, context.lexicon(request), &Lexicon::prefix,
                         {.prefix = request.prefix(),
                          .tolerance = folding_of(request),
                          .must_end = request.limit() == 0});
}

Reply range(const Context& context, std::string_view bytes) {
  auto request = parse<v1::RangeRequest>(bytes);
  const PageTokens tokens(TokenKind::kWords,
                          {"range", request.dictionary(), request.start(), request.end()});
  RangeRequest query{.from = request.start(), .must_end = request.limit() == 0};
  if (request.has_end()) query.to = request.end();
  return reply_with_page(context, request, tokens, context.lexicon(request), &Lexicon::range,
                         query);
}

Reply grep(const Context& context, std::string_view bytes) {
  auto request = parse<v1::GrepRequest>(bytes);
  const PageTokens tokens(TokenKind::kWords, {request.textbook() ? "textbook" : "grep",
                                              request.dictionary(), request.pattern()});
  std::optional<GrepPattern> pattern = context.pattern;
  Reply reply =
      reply_with_page(context, request, tokens, context.lexicon(request, &pattern), &Lexicon::grep,
                      {.pattern = request.pattern(),
                       .is_textbook = request.textbook(),
                       .must_end = request.limit() == 0,
                       .allow_empty_pages = request.allow_empty_pages()});
  if (!reply.next_request.empty()) reply.pattern = std::move(pattern);
  return reply;
}

Reply prefixes_of(const Context& context, std::string_view bytes) {
  auto request = parse<v1::PrefixesOfRequest>(bytes);
  const PageTokens tokens(TokenKind::kWords, {"prefixes-of", request.dictionary(), request.text()});
  return reply_with_page(context, request, tokens, context.lexicon(request), &Lexicon::prefixes_of,
                         {request.text(), request.longest()});
}

Reply prefix_count(const Context& context, std::string_view bytes) {
  const auto request = parse<v1::PrefixCountRequest>(bytes);
  v1::PrefixCountResponse response;
  response.set_count(context.lexicon(request).count({request.prefix(), folding_of(request)}).count);
  return {response.SerializeAsString()};
}

}  // namespace minlex::server::handlers
