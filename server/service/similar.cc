// The calls that forgive typos, case and accents.

#include <algorithm>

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

}  // namespace

Reply fuzzy(const Context& context, std::string_view bytes) {
  const auto request = parse<v1::FuzzyRequest>(bytes);
  const Dictionary& dictionary = context.dictionary(request.dictionary());
  v1::FuzzyRequest query = request;
  query.clear_limit();
  query.clear_page_token();
  const PageTokens tokens{"fuzzy", query.SerializeAsString()};
  // A token's word starts with its distance.
  const std::string start = tokens.start(request.page_token());
  ReplyRoom room(context.limits, request.limit());
  FuzzyOptions options{tolerance_of(request, request.has_distance() ? request.distance() : 1),
                       room.items() + 1,
                       {},
                       &context.budget};
  if (!start.empty()) options.from = {start.substr(1), static_cast<std::uint8_t>(start[0])};
  v1::FuzzyResponse response;
  for (const FuzzyMatch& match :
       minlex::fuzzy(dictionary, context.normalized(dictionary, request.word()), options)) {
    if (!room.take(match.word.size())) {
      const v1::FuzzyMatch& last = *response.matches().rbegin();
      response.set_truncated(true);
      response.set_next_page_token(tokens.after(static_cast<char>(last.distance()) + last.word()));
      break;
    }
    v1::FuzzyMatch& added = *response.add_matches();
    added.set_word(match.word);
    added.set_distance(match.distance);
  }
  return {response.SerializeAsString()};
}

Reply complete(const Context& context, std::string_view bytes) {
  constexpr std::uint64_t kUsualLimit = 10;
  const auto request = parse<v1::CompleteRequest>(bytes);
  const Dictionary& dictionary = context.dictionary(request.dictionary());
  const std::uint64_t wanted = request.limit() == 0 ? kUsualLimit : request.limit();
  ReplyRoom room(context.limits, wanted);
  // One more tells whether the server's limit cuts the answer.
  const CompleteOptions options{add_counts(request.offset(), std::min(wanted, room.items() + 1)),
                                tolerance_of(request, request.distance()), &context.budget};
  const std::vector<Completion> all =
      minlex::complete(dictionary, context.normalized(dictionary, request.prefix()), options);
  v1::CompleteResponse response;
  for (std::uint64_t i = request.offset(); i < all.size(); ++i) {
    response.set_truncated(!room.take(all[i].word.size()));
    if (response.truncated()) break;
    v1::Completion& added = *response.add_completions();
    added.set_word(all[i].word);
    added.set_weight(all[i].weight);
  }
  return {response.SerializeAsString()};
}

}  // namespace minlex::server::handlers
