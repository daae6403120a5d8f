// The calls that list or count words.

#include <algorithm>

#include "minlex/fuzzy.h"
#include "minlex/grep.h"
#include "minlex/v1/lookup.pb.h"
#include "runtime/lexicon/listing.h"
#include "server/service/handlers.h"
#include "server/service/page_token.h"
#include "server/service/reply_room.h"

namespace minlex::server::handlers {
namespace {

// Small, as a stream that is not being read holds on to a page.
constexpr std::uint64_t kStreamedPageBytes = 16 << 10;

// Where a search that has run out of work can go on, if the request allows a page to end there.
template <typename Request, typename Words>
std::string_view end_of_search(const Request& request, const Words& words, std::string_view start) {
  if constexpr (requires { request.allow_empty_pages(); }) {
    const std::string_view through = words.searched_through();
    if (request.allow_empty_pages() && through >= start) return through;
  }
  return {};
}

// Takes the words that `request` and the server's limits allow, and always one if there is one.
// In a stream, the request for the next page is the same with another token and a smaller limit.
template <typename Request, typename Words>
Reply page_of(const Context& context, Request& request, const PageTokens& tokens, Words&& words,
              Shape shape, std::string_view start = {}) {
  const bool is_streamed = shape == Shape::kServerStream;
  const std::uint64_t limit = request.limit() == 0 ? UINT64_MAX : request.limit();
  const std::uint64_t max_words = std::min(limit, context.limits.results);
  const std::uint64_t max_bytes =
      std::min(is_streamed ? kStreamedPageBytes : kPageBytes, context.limits.message_bytes / 2);
  v1::WordPage page;
  std::uint64_t count = 0;
  std::uint64_t bytes = 0;
  const auto cut_page = [&](std::string_view searched_through) {
    if (count != 0)
      searched_through = std::max<std::string_view>(searched_through, *page.words().rbegin());
    page.set_next_page_token(tokens.after(searched_through));
    page.set_truncated(!is_streamed || count == limit);
  };
  try {
    for (const std::string_view word : words) {
      if (word < start) continue;
      if (count != 0 && (count == max_words || bytes >= max_bytes)) {
        cut_page({});
        break;
      }
      context.budget.spend(steps_for(word.size()));
      page.add_words(word.data(), word.size());
      ++count;
      bytes += word.size() + 2;
    }
  } catch (const Error& error) {
    // The next page has a budget of its own, or else will give the error.
    if (error.code() != ErrorCode::kLimit && error.code() != ErrorCode::kUnsupported) throw;
    const std::string_view through =
        context.budget.left() == 0 ? end_of_search(request, words, start) : std::string_view();
    if (count == 0 && through.empty()) throw;
    cut_page(through);
  }
  if (page.truncated() || page.next_page_token().empty()) return {page.SerializeAsString()};
  request.set_page_token(page.next_page_token());
  if (request.limit() != 0) request.set_limit(limit - count);
  return {page.SerializeAsString(), request.SerializeAsString()};
}

template <typename Request>
Reply page_of_listing(const Context& context, const Dictionary& dictionary, Request& request,
                      const PageTokens& tokens, Shape shape, std::string_view start,
                      const auto& list) {
  const bool may_be_endless = request.limit() == 0 && request.page_token().empty();
  return page_of(context, request, tokens,
                 may_be_endless ? list_to_the_end(dictionary, context.budget, list) : list(), shape,
                 start);
}

}  // namespace

Reply prefix(const Context& context, std::string_view bytes, Shape shape) {
  auto request = parse<v1::PrefixRequest>(bytes);
  const Dictionary& dictionary = context.dictionary(request.dictionary());
  const std::string prefix = context.normalized(dictionary, request.prefix());
  const Tolerance folding{.ignore_case = request.ignore_case(),
                          .ignore_accents = request.ignore_accents()};
  const PageTokens tokens{std::string("prefix") + (folding.ignore_case ? " case" : "") +
                              (folding.ignore_accents ? " accents" : ""),
                          request.dictionary(), request.prefix()};
  const std::string start = tokens.start(request.page_token());
  return page_of_listing(context, dictionary, request, tokens, shape, start, [&] {
    return with_similar_prefix(dictionary, prefix, folding, start, &context.budget);
  });
}

Reply range(const Context& context, std::string_view bytes, Shape shape) {
  auto request = parse<v1::RangeRequest>(bytes);
  const Dictionary& dictionary = context.dictionary(request.dictionary());
  const PageTokens tokens{"range", request.dictionary(), request.start(), request.end()};
  const std::string start =
      std::max(context.normalized(dictionary, request.start()), tokens.start(request.page_token()));
  std::optional<std::string> end;
  if (request.has_end()) end = context.normalized(dictionary, request.end());
  return page_of_listing(context, dictionary, request, tokens, shape, start,
                         [&] { return dictionary.range(start, end); });
}

Reply grep(const Context& context, std::string_view bytes, Shape shape) {
  auto request = parse<v1::GrepRequest>(bytes);
  const Dictionary& dictionary = context.dictionary(request.dictionary());
  const PageTokens tokens{request.textbook() ? "textbook" : "grep", request.dictionary(),
                          request.pattern()};
  const std::string start = tokens.start(request.page_token());
  const GrepOptions options{
      .notation = request.textbook() ? automata::Notation::kTextbook : automata::Notation::kRe2,
      .from = start,
      .work = &context.budget};
  const GrepPattern pattern =
      context.pattern ? *context.pattern : GrepPattern(dictionary, request.pattern(), options);
  Reply reply = page_of_listing(context, dictionary, request, tokens, shape, start,
                                [&] { return pattern.search(dictionary, options); });
  if (!reply.next_request.empty()) reply.pattern = pattern;
  return reply;
}

Reply prefixes_of(const Context& context, std::string_view bytes) {
  auto request = parse<v1::PrefixesOfRequest>(bytes);
  const Dictionary& dictionary = context.dictionary(request.dictionary());
  const std::string text = context.normalized(dictionary, request.text());
  const PageTokens tokens{"prefixes-of", request.dictionary(), request.text()};
  std::string start = tokens.start(request.page_token());
  if (request.longest()) start = dictionary.longest_prefix_of(text).value_or("");
  return page_of(context, request, tokens, dictionary.prefixes_of(text), Shape::kUnary, start);
}

Reply prefix_count(const Context& context, std::string_view bytes) {
  const auto request = parse<v1::PrefixCountRequest>(bytes);
  const Dictionary& dictionary = context.dictionary(request.dictionary());
  v1::PrefixCountResponse response;
  response.set_count(count_with_similar_prefix(
      dictionary, context.normalized(dictionary, request.prefix()),
      {.ignore_case = request.ignore_case(), .ignore_accents = request.ignore_accents()},
      &context.budget));
  return {response.SerializeAsString()};
}

}  // namespace minlex::server::handlers
