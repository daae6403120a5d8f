// The calls of RemoteDictionary that minlex::spelling answers for a file.

#include <algorithm>

#include "runtime/internal/text_position.h"
#include "server/client/calls.h"
#include "server/client/text_pieces.h"

namespace minlex {
namespace {

using detail::call;
using detail::expect;

template <typename Request>
void set_tolerance(Request& request, const Tolerance& tolerance) {
  request.set_distance(tolerance.distance);
  request.set_no_transpositions(!tolerance.transpositions);
  request.set_ignore_case(tolerance.ignore_case);
  request.set_ignore_accents(tolerance.ignore_accents);
}

template <typename Request>
Request with_personal_words(Request request, const Preferences& preferences) {
  for (const std::string& word : preferences.added) request.add_added_words(word);
  for (const std::string& word : preferences.forbidden) request.add_forbidden_words(word);
  return request;
}

// From all the pages of a request for `text`, as views into it.
std::vector<std::string_view> misspelt_words(detail::Channel& channel, v1::CheckRequest& request,
                                             std::string_view text) {
  request.set_from_offset(0);
  for (std::vector<std::string_view> words;;) {
    const auto page = call<v1::CheckResponse>(channel, "Check", request);
    expect(!page.truncated() || !page.misspellings().empty());
    for (const v1::Misspelling& one : page.misspellings()) {
      expect(one.offset() >= request.from_offset() && one.offset() < text.size());
      words.push_back(text.substr(one.offset(), one.word().size()));
      request.set_from_offset(one.offset() + 1);
    }
    if (!page.truncated()) return words;
  }
}

}  // namespace

std::vector<FuzzyMatch> RemoteDictionary::fuzzy(std::string_view word, const Tolerance& tolerance,
                                                std::uint64_t limit) const {
  auto request = state_->new_request<v1::FuzzyRequest>();
  request.set_word(std::string(word));
  set_tolerance(request, tolerance);
  request.set_allow_empty_pages(true);
  detail::EmptyPages empty_pages;
  for (std::vector<FuzzyMatch> matches;;) {
    if (limit != 0) request.set_limit(limit - matches.size());
    const auto page = call<v1::FuzzyResponse>(*state_->channel, "Fuzzy", request);
    expect(!page.truncated() || page.next_page_token() != request.page_token());
    empty_pages.count(page.matches().empty() && page.truncated(), *state_->channel);
    for (const v1::FuzzyMatch& match : page.matches())
      matches.push_back({match.word(), match.distance()});
    if (!page.truncated() || (limit != 0 && matches.size() >= limit)) return matches;
    request.set_page_token(page.next_page_token());
  }
}

std::vector<Completion> RemoteDictionary::complete(std::string_view prefix, std::uint64_t limit,
                                                   const Tolerance& tolerance) const {
  auto request = state_->new_request<v1::CompleteRequest>();
  request.set_prefix(std::string(prefix));
  set_tolerance(request, tolerance);
  for (std::vector<Completion> completions;;) {
    // A server of release 0.1 gives no token.
    request.set_offset(request.page_token().empty() ? completions.size() : 0);
    request.set_limit(limit == 0 ? UINT64_MAX : limit - completions.size());
    const auto page = call<v1::CompleteResponse>(*state_->channel, "Complete", request);
    expect(!page.truncated() || !page.completions().empty());
    for (const v1::Completion& one : page.completions())
      completions.push_back({one.word(), one.weight()});
    if (!page.truncated()) return completions;
    request.set_page_token(page.next_page_token());
  }
}

std::vector<bool> RemoteDictionary::accepts(std::span<const std::string_view> words,
                                            const Preferences& preferences) const {
  const auto request =
      with_personal_words(state_->new_request<v1::CheckWordsRequest>(), preferences);
  std::vector<bool> answers;
  detail::in_parts(words, [&](std::span<const std::string_view> part) {
    const auto response = call<v1::CheckWordsResponse>(*state_->channel, "CheckWords",
                                                       detail::with_words(request, part));
    expect(response.correct_size() == std::ssize(part));
    answers.insert(answers.end(), response.correct().begin(), response.correct().end());
  });
  return answers;
}

std::vector<Misspelling> RemoteDictionary::check(std::string_view text,
                                                 const Preferences& preferences) const {
  auto request = with_personal_words(state_->new_request<v1::CheckRequest>(), preferences);
  std::vector<Misspelling> found;
  TextPosition position(text);
  const detail::TextPieces pieces(text, !info().has_spelling_rules);
  detail::in_parts(pieces.all(), [&](std::span<const std::string_view> part) {
    const std::string_view sent(part.front().begin(), part.back().end());
    request.set_text(std::string(sent));
    for (const std::string_view word : misspelt_words(*state_->channel, request, sent)) {
      const std::string_view whole = pieces.original_of(word);
      found.push_back(position.locate(whole.data() - text.data(), whole.size()));
    }
  });
  return found;
}

std::vector<Correction> RemoteDictionary::correct(std::span<const std::string_view> words,
                                                  std::uint64_t limit,
                                                  const Preferences& preferences) const {
  constexpr std::size_t kWordsACall = 64;
  auto request = with_personal_words(state_->new_request<v1::SuggestRequest>(), preferences);
  request.set_limit(limit == 0 ? UINT64_MAX : limit);
  request.set_costs(preferences.costs);
  std::vector<Correction> corrections;
  const auto ask = [&](std::span<const std::string_view> part) {
    const auto response =
        call<v1::SuggestResponse>(*state_->channel, "Suggest", detail::with_words(request, part));
    expect(response.corrections_size() == std::ssize(part));
    for (const v1::Correction& one : response.corrections()) {
      corrections.push_back({one.correct(), {one.suggestions().begin(), one.suggestions().end()}});
    }
  };
  detail::in_parts(words, ask, kWordsACall);
  return corrections;
}

}  // namespace minlex
