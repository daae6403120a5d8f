// The calls of RemoteDictionary that minlex::spelling answers for a file.

#include <algorithm>

#include "runtime/text/text_position.h"
#include "server/client/calls.h"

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

// Pieces that end in white space, so that no word or URL is cut.
std::vector<std::string_view> cut_into_pieces(std::string_view text) {
  constexpr std::size_t kPieceBytes = 64;
  std::vector<std::string_view> pieces;
  while (!text.empty()) {
    const std::size_t blank = std::min(text.find_first_of(" \t\r\n", kPieceBytes), text.size() - 1);
    pieces.push_back(text.substr(0, blank + 1));
    text.remove_prefix(blank + 1);
  }
  return pieces;
}

}  // namespace

std::vector<FuzzyMatch> RemoteDictionary::fuzzy(std::string_view word, const Tolerance& tolerance,
                                                std::uint64_t limit) const {
  auto request = state_->new_request<v1::FuzzyRequest>();
  request.set_word(std::string(word));
  set_tolerance(request, tolerance);
  for (std::vector<FuzzyMatch> matches;;) {
    if (limit != 0) request.set_limit(limit - matches.size());
    const auto page = call<v1::FuzzyResponse>(*state_->channel, "Fuzzy", request);
    expect(!page.truncated() || !page.matches().empty());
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
    request.set_offset(completions.size());
    request.set_limit(limit == 0 ? UINT64_MAX : limit - completions.size());
    const auto page = call<v1::CompleteResponse>(*state_->channel, "Complete", request);
    expect(!page.truncated() || !page.completions().empty());
    for (const v1::Completion& one : page.completions())
      completions.push_back({one.word(), one.weight()});
    if (!page.truncated()) return completions;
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
  const std::vector<std::string_view> pieces = cut_into_pieces(text);
  detail::in_parts(std::span(pieces), [&](std::span<const std::string_view> part) {
    const auto start = static_cast<std::size_t>(part.front().data() - text.data());
    request.set_text(std::string(part.front().begin(), part.back().end()));
    request.set_from_offset(0);
    for (bool has_more = true; has_more;) {
      const auto page = call<v1::CheckResponse>(*state_->channel, "Check", request);
      has_more = page.truncated();
      expect(!has_more || !page.misspellings().empty());
      for (const v1::Misspelling& one : page.misspellings()) {
        expect(one.offset() >= request.from_offset() && one.offset() < request.text().size());
        found.push_back(position.locate(start + one.offset(), one.word().size()));
        request.set_from_offset(one.offset() + 1);
      }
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
