// The queries that forgive typos, case and accents.

#include <algorithm>
#include <charconv>
#include <utility>

#include "base/internal/utf8.h"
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

// In a token, a completion is its weight in decimal, a space and its word. If the nearest come
// first, a byte for its distance goes before that.
std::string token_after(const NearCompletion& last, bool is_nearest_first) {
  const std::string position = std::to_string(last.weight) + ' ' + last.word;
  return is_nearest_first
             ? make_token(TokenKind::kNearCompletions, static_cast<char>(last.distance) + position)
             : make_token(TokenKind::kCompletions, position);
}

std::optional<NearCompletion> last_completion_in(std::string_view token, bool is_nearest_first) {
  std::optional<std::string_view> position =
      position_in(is_nearest_first ? TokenKind::kNearCompletions : TokenKind::kCompletions, token);
  if (!position) return std::nullopt;
  NearCompletion last;
  if (is_nearest_first && !position->empty()) {
    last.distance = static_cast<std::uint8_t>(position->front());
    position->remove_prefix(1);
  }
  const char* const end = position->data() + position->size();
  const auto [space, error] = std::from_chars(position->data(), end, last.weight);
  if (error != std::errc() || space == end || *space != ' ' || last.distance > kMaxDistance)
    refuse_token();
  last.word.assign(space + 1, end);
  return last;
}

Tolerance tolerance_for(const auto& request, std::string_view query) {
  Tolerance tolerance = request.tolerance;
  if (request.auto_distance) tolerance.distance = distance_for_length(count_characters(query));
  return tolerance;
}

// Drops the rows that `room` cannot take, and returns whether there were any. If `values` is not
// null, it gets those of the other rows.
template <typename Row>
bool cut_to_fit(std::vector<Row>& rows, PageRoom room, const Dictionary& dictionary,
                std::vector<std::string>* values) {
  std::size_t kept = 0;
  for (; kept < rows.size(); ++kept) {
    const std::string& word = rows[kept].word;
    // A search may have spent the whole budget to fill its page, which bounds this work too.
    const std::string_view value = values != nullptr ? dictionary.get(word).value_or("") : "";
    if (!room.take(word.size() + value.size())) break;
    if (values != nullptr) values->emplace_back(value);
  }
  const bool is_cut = kept != rows.size();
  rows.resize(kept);
  return is_cut;
}

std::vector<NearCompletion> find_completions(const Dictionary& dictionary, std::string_view prefix,
                                             CompleteOptions options,
                                             const CompleteRequest& request) {
  const auto last = last_completion_in(request.page_token, request.nearest_first);
  if (last) options.after = {last->word, last->weight};
  if (request.nearest_first)
    return complete_nearest_first(dictionary, prefix, options, last ? last->distance : 0);
  std::vector<Completion> heaviest = complete(dictionary, prefix, options);
  std::vector<NearCompletion> rows;
  rows.reserve(heaviest.size());
  for (Completion& one : heaviest) rows.push_back({std::move(one.word), one.weight});
  return rows;
}

}  // namespace

FuzzyResult FileLexicon::fuzzy(const FuzzyRequest& request) const {
  QueryWork work(*this);
  work.require_values(*dictionary_, request.with_values);
  const std::string word = work.normalized(request.word);
  FuzzyOptions options{tolerance_for(request, word), request.limit,
                       first_match_for(request.page_token), &work.budget()};
  FuzzyResult result{.allowed_distance = options.tolerance.distance};
  const PageRoom room(work.limits(), request.limit);
  std::optional<FuzzyMatch> searched_through;
  if (!work.is_call() || request.limit == 0) {
    result.matches = minlex::fuzzy(*dictionary_, word, options);
    if (request.limit != 0 && result.matches.size() == request.limit)
      searched_through = result.matches.back();
  } else {
    // One match more than the page holds tells whether any follows.
    options.limit = add_counts(room.items(), 1);
    FuzzyPage page = fuzzy_page(*dictionary_, word, options);
    // With nothing found, the spent budget's own error says best what went wrong.
    if (page.searched_through && page.matches.empty() && !request.allow_empty_pages)
      work.budget().spend(1);
    result.matches = std::move(page.matches);
    searched_through = std::move(page.searched_through);
  }
  if (cut_to_fit(result.matches, room, *dictionary_,
                 request.with_values ? &result.values : nullptr))
    searched_through = result.matches.back();
  if (searched_through) result.next_page_token = token_after(*searched_through);
  return result;
}

CompleteResult FileLexicon::complete(const CompleteRequest& request) const {
  QueryWork work(*this);
  work.require_values(*dictionary_, request.with_values);
  const std::string prefix = work.normalized(request.prefix);
  const PageRoom room(work.limits(), request.limit);
  // One completion more than the page holds tells whether the page cuts the answer.
  const std::uint64_t wanted = std::min(request.limit, add_counts(room.items(), 1));
  const CompleteOptions options{add_counts(request.offset, wanted), tolerance_for(request, prefix),
                                &work.budget()};
  std::vector<NearCompletion> rows = find_completions(*dictionary_, prefix, options, request);
  const auto skipped =
      static_cast<std::ptrdiff_t>(std::min<std::uint64_t>(request.offset, rows.size()));
  rows.erase(rows.begin(), rows.begin() + skipped);
  CompleteResult result{.allowed_distance = options.tolerance.distance};
  if (cut_to_fit(rows, room, *dictionary_, request.with_values ? &result.values : nullptr))
    result.next_page_token = token_after(rows.back(), request.nearest_first);
  result.completions.reserve(rows.size());
  for (NearCompletion& row : rows) {
    result.completions.push_back({std::move(row.word), row.weight});
    if (request.nearest_first) result.distances.push_back(row.distance);
  }
  return result;
}

}  // namespace minlex
