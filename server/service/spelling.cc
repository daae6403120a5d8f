// The calls that check spelling and suggest.

#include "minlex/v1/lookup.pb.h"
#include "server/service/handlers.h"

namespace minlex::server::handlers {
namespace {

// Returns the served lexicon with the request's added words, forbidden words and edit costs
// applied.
template <typename Message>
std::unique_ptr<Lexicon> personal_lexicon(const Context& context, const Message& request,
                                          const std::string& costs = {}) {
  return context.lexicon(request).with_preferences(
      {{request.added_words().begin(), request.added_words().end()},
       {request.forbidden_words().begin(), request.forbidden_words().end()},
       costs});
}

template <typename Message>
std::vector<std::string_view> words_of(const Message& request) {
  return {request.words().begin(), request.words().end()};
}

}  // namespace

Reply check(const Context& context, std::string_view bytes) {
  const auto request = parse<v1::CheckRequest>(bytes);
  const DocumentOptions document{
      request.markup().empty() ? Markup::kText : markup_named(request.markup()),
      request.file_name(), request.doubled_words()};
  const CheckResult result =
      personal_lexicon(context, request)->check({request.text(), request.from_offset(), document});
  v1::CheckResponse response;
  for (const Misspelling& found : result.misspellings) {
    v1::Misspelling& added = *response.add_misspellings();
    added.set_word(found.word);
    added.set_offset(found.offset);
    added.set_line(found.line);
    added.set_column(found.column);
    if (found.source_size != 0) added.set_source_size(found.source_size);
    if (found.is_doubled) added.set_doubled(true);
  }
  if (!request.markup().empty()) response.set_markup(request.markup());
  response.set_truncated(result.is_truncated);
  return {response.SerializeAsString()};
}

Reply check_words(const Context& context, std::string_view bytes) {
  const auto request = parse<v1::CheckWordsRequest>(bytes);
  const std::vector<std::string_view> words = words_of(request);
  const CheckWordsResult result = personal_lexicon(context, request)->check_words({words});
  v1::CheckWordsResponse response;
  for (const bool is_right : result.are_right) response.add_correct(is_right);
  return {response.SerializeAsString()};
}

Reply suggest(const Context& context, std::string_view bytes) {
  const auto request = parse<v1::SuggestRequest>(bytes);
  const std::vector<std::string_view> words = words_of(request);
  const SuggestResult result = personal_lexicon(context, request, request.costs())
                                   ->suggest(with_limit(SuggestRequest{words}, request.limit()));
  v1::SuggestResponse response;
  for (const Correction& correction : result.corrections) {
    v1::Correction& added = *response.add_corrections();
    added.set_correct(correction.is_right);
    for (const std::string& suggestion : correction.suggestions) added.add_suggestions(suggestion);
  }
  return {response.SerializeAsString()};
}

Reply why(const Context& context, std::string_view bytes) {
  const auto request = parse<v1::WhyRequest>(bytes);
  const Explanation result = personal_lexicon(context, request)->why({request.word()});
  v1::WhyResponse response;
  response.set_correct(result.is_right);
  for (const std::string& reason : result.reasons) response.add_reasons(reason);
  return {response.SerializeAsString()};
}

}  // namespace minlex::server::handlers
