// The calls that check spelling and suggest.

#include <optional>

#include "minlex/v1/lookup.pb.h"
#include "runtime/internal/text_position.h"
#include "server/service/handlers.h"
#include "server/service/reply_room.h"

namespace minlex::server::handlers {
namespace {

// The served speller, or a copy with the request's own words and costs.
class RequestSpeller {
 public:
  template <typename Request>
  RequestSpeller(const Context& context, const Request& request, const std::string& costs = {})
      : served_(context.speller(request.dictionary())) {
    constexpr std::uint64_t kStepsToAddAByte = 4;
    constexpr std::uint64_t kStepsForAByteOfCosts = 32;
    constexpr std::uint64_t kStepsForCosts = 50'000;
    if (request.added_words().empty() && request.forbidden_words().empty() && costs.empty()) return;
    const Preferences preferences{
        {request.added_words().begin(), request.added_words().end()},
        {request.forbidden_words().begin(), request.forbidden_words().end()},
        costs};
    for (const auto* words : {&preferences.added, &preferences.forbidden}) {
      for (const std::string& word : *words)
        context.budget.spend(kStepsToAddAByte * (2 + word.size()));
    }
    if (!costs.empty())
      context.budget.spend(kStepsForCosts + (kStepsForAByteOfCosts * costs.size()));
    own_.emplace(served_).apply(preferences);
  }

  const Speller* operator->() const noexcept { return own_ ? &*own_ : &served_; }

 private:
  const Speller& served_;
  std::optional<Speller> own_;
};

}  // namespace

Reply check(const Context& context, std::string_view bytes) {
  const auto request = parse<v1::CheckRequest>(bytes);
  const RequestSpeller speller(context, request);
  const std::string_view text = request.text();
  v1::CheckResponse response;
  ReplyRoom room(context.limits, 0);
  TextPosition position(text);
  const auto report = [&](std::string_view word, bool is_right) {
    const auto offset = static_cast<std::size_t>(word.data() - text.data());
    if (is_right || offset < request.from_offset() || response.truncated()) return;
    if (!room.take(word.size())) return response.set_truncated(true);
    const Misspelling found = position.locate(offset, word.size());
    v1::Misspelling& added = *response.add_misspellings();
    added.set_word(found.word);
    added.set_offset(found.offset);
    added.set_line(found.line);
    added.set_column(found.column);
  };
  speller->check(text, report, &context.budget);
  return {response.SerializeAsString()};
}

Reply check_words(const Context& context, std::string_view bytes) {
  const auto request = parse<v1::CheckWordsRequest>(bytes);
  context.check_batch(request.words_size());
  const RequestSpeller speller(context, request);
  v1::CheckWordsResponse response;
  for (const std::string& word : request.words()) {
    context.budget.spend(kStepsToCheckAByte * (1 + word.size()));
    response.add_correct(speller->accepts(word));
  }
  return {response.SerializeAsString()};
}

Reply suggest(const Context& context, std::string_view bytes) {
  constexpr std::uint64_t kUsualLimit = 10;
  const auto request = parse<v1::SuggestRequest>(bytes);
  context.check_batch(request.words_size());
  const RequestSpeller speller(context, request, request.costs());
  v1::SuggestResponse response;
  BatchReplySize size(context.limits);
  for (const std::string& word : request.words()) {
    const Correction correction = speller->correct(
        word, request.limit() == 0 ? kUsualLimit : request.limit(), &context.budget);
    v1::Correction& added = *response.add_corrections();
    added.set_correct(correction.is_right);
    for (const std::string& suggestion : correction.suggestions) added.add_suggestions(suggestion);
    size.add(4 + added.ByteSizeLong());
  }
  return {response.SerializeAsString()};
}

}  // namespace minlex::server::handlers
