// The calls that forgive typos, case and accents.

#include <algorithm>
#include <charconv>

#include "minlex/fuzzy.h"
#include "minlex/v1/lookup.pb.h"
#include "server/service/handlers.h"
#include "server/service/page_token.h"
#include "server/service/reply_room.h"

namespace minlex::server::handlers {
namespace {

template <typename Request>
Tolerance tolerance_of(const Request& request, unsigned distance) {
  return {distance, !request.no_transpositions(), request.ignore_case(), request.ignore_accents()};
}

// In a token, a completion is its weight in decimal, a space and its word.
std::optional<Completion> completion_in(const std::string& start) {
  if (start.empty()) return std::nullopt;
  Completion last;
  const char* end = &start.back();  // PageTokens::start() has added a NUL.
  const char* space = std::from_chars(start.data(), end, last.weight).ptr;
  last.word.assign(std::min(space + 1, end), end);
  return last;
}

}  // namespace

Reply fuzzy(const Context& context, std::string_view bytes) {
  const auto request = parse<v1::FuzzyRequest>(bytes);
  const Dictionary& dictionary = context.dictionary(request.dictionary());
  v1::FuzzyRequest query = request;
  query.clear_limit();
  query.clear_page_token();
  query.clear_allow_empty_pages();
  const PageTokens tokens{"fuzzy", query.SerializeAsString()};
  // A token's word starts with its distance.
  const std::string start = tokens.start(request.page_token());
  ReplyRoom room(context.limits, request.limit());
  FuzzyOptions options{tolerance_of(request, request.has_distance() ? request.distance() : 1),
                       room.items() + 1,
                       {},
                       &context.budget};
  if (!start.empty()) options.from = {start.substr(1), static_cast<std::uint8_t>(start[0])};
  const FuzzyPage page =
      fuzzy_page(dictionary, context.normalized(dictionary, request.word()), options);
  // With nothing found, the budget's own error says best what went wrong.
  if (page.searched_through && page.matches.empty() && !request.allow_empty_pages()) {
    context.budget.spend(1);
  }
  v1::FuzzyResponse response;
  std::optional<FuzzyMatch> last = page.searched_through;
  for (const FuzzyMatch& match : page.matches) {
    if (!room.take(match.word.size())) {
      last = page.matches[response.matches_size() - 1];
      break;
    }
    v1::FuzzyMatch& added = *response.add_matches();
    added.set_word(match.word);
    added.set_distance(match.distance);
  }
  if (last) {
    response.set_truncated(true);
    response.set_next_page_token(tokens.after(static_cast<char>(last->distance) + last->word));
  }
  return {response.SerializeAsString()};
}

Reply complete(const Context& context, std::string_view bytes) {
  constexpr std::uint64_t kUsualLimit = 10;
  const auto request = parse<v1::CompleteRequest>(bytes);
  const Dictionary& dictionary = context.dictionary(request.dictionary());
  const std::uint64_t wanted = request.limit() == 0 ? kUsualLimit : request.limit();
  v1::CompleteRequest query = request;
  query.clear_limit();
  query.clear_offset();
  query.clear_page_token();
  const PageTokens tokens{"complete", query.SerializeAsString()};
  ReplyRoom room(context.limits, wanted);
  // One more tells whether the server's limit cuts the answer.
  const CompleteOptions options{add_counts(request.offset(), std::min(wanted, room.items() + 1)),
                                tolerance_of(request, request.distance()), &context.budget,
                                completion_in(tokens.start(request.page_token()))};
  const std::vector<Completion> all =
      minlex::complete(dictionary, context.normalized(dictionary, request.prefix()), options);
  v1::CompleteResponse response;
  for (std::uint64_t i = request.offset(); i < all.size(); ++i) {
    if (!room.take(all[i].word.size())) {
      const Completion& last = all[i - 1];
      response.set_truncated(true);
      response.set_next_page_token(tokens.after(std::to_string(last.weight) + ' ' + last.word));
      break;
    }
    v1::Completion& added = *response.add_completions();
    added.set_word(all[i].word);
    added.set_weight(all[i].weight);
  }
  return {response.SerializeAsString()};
}

}  // namespace minlex::server::handlers
