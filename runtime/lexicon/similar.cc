// The queries that forgive typos, case and accents.

#include <algorithm>
#include <charconv>
#include <utility>

#include "minlex/fuzzy.h"
#include "runtime/lexicon/internal/page_token.h"
#include "runtime/lexicon/query_work.h"
#include "runtime/lexicon/reply_room.h"

namespace minlex {
namespace {

// In a token, a match is a byte for its distance, and then its word.
std::string token_after(const FuzzyMatch& match) {
  return make_token(TokenKind::kMatches, static_cast<char>(match.distance) + match.word);
}

FuzzyMatch first_match_for(std::string_view token) {
  const std::optional<std::string_view> last = position_in(TokenKind::kMatches, token);
  if (!last) return {};
  if (last->empty() || static_cast<std::uint8_t>(last->front()) > kMaxDistance) refuse_token();
  return {std::string(last->substr(1)) + '\0', static_cast<std::uint8_t>(last->front())};
}

// In a token, a completion is its weight in decimal, a space and its word.
std::string token_after(const Completion& completion) {
  return make_token(TokenKind::kCompletions,
                    std::to_string(completion.weight) + ' ' + completion.word);
}

std::optional<Completion> last_completion_in(std::string_view token) {
  const std::optional<std::string_view> position = position_in(TokenKind::kCompletions, token);
  if (!position) return std::nullopt;
  Completion last;
  const char* const end = position->data() + position->size();
  const auto [space, error] = std::from_chars(position->data(), end, last.weight);
  if (error != std::errc() || space == end || *space != ' ') refuse_token();
  last.word.assign(space + 1, end);
  return last;
}

// Drops the rows that `room` cannot take. Returns the token after the rest, if it dropped any.
template <typename Row>
std::string cut_to_fit(std::vector<Row>& rows, PageRoom room) {
  std::size_t kept = 0;
  while (kept < rows.size() && room.take(rows[kept].word.size())) ++kept;
  if (kept == rows.size()) return {};
  rows.resize(kept);
  return token_after(rows.back());
}

}  // namespace

FuzzyResult FileLexicon::fuzzy(const FuzzyRequest& request) const {
  QueryWork work(*this);
  const std::string word = work.normalized(request.word);
  FuzzyOptions options{request.tolerance, request.limit, first_match_for(request.page_token),
                       &work.budget()};
  if (!work.is_call() || request.limit == 0) {
    FuzzyResult result{minlex::fuzzy(*dictionary_, word, options)};
    if (request.limit != 0 && result.matches.size() == request.limit)
      result.next_page_token = token_after(result.matches.back());
    return result;
  }

  // One match more than the page holds tells whether any follows.
  const PageRoom room(work.limits(), request.limit);
  options.limit = add_counts(room.items(), 1);
  FuzzyPage page = fuzzy_page(*dictionary_, word, options);
  // With nothing found, the spent budget's own error says best what went wrong.
  if (page.searched_through && page.matches.empty() && !request.allow_empty_pages)
    work.budget().spend(1);
  std::string token = cut_to_fit(page.matches, room);
  if (token.empty() && page.searched_through) token = token_after(*page.searched_through);
  return {std::move(page.matches), std::move(token)};
}

CompleteResult FileLexicon::complete(const CompleteRequest& request) const {
  QueryWork work(*this);
  const PageRoom room(work.limits(), request.limit);
  // One completion more than the page holds tells whether the page cuts the answer.
  const std::uint64_t wanted = std::min(request.limit, add_counts(room.items(), 1));
  std::vector<Completion> rows =
      minlex::complete(*dictionary_, work.normalized(request.prefix),
                       {add_counts(request.offset, wanted), request.tolerance, &work.budget(),
                        last_completion_in(request.page_token)});
  const auto skipped =
      static_cast<std::ptrdiff_t>(std::min<std::uint64_t>(request.offset, rows.size()));
  rows.erase(rows.begin(), rows.begin() + skipped);
  std::string token = cut_to_fit(rows, room);
  return {std::move(rows), std::move(token)};
}

}  // namespace minlex
