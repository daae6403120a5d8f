// The queries that check spelling and suggest.

#include "runtime/internal/text_position.h"
#include "runtime/lexicon/query_work.h"
#include "runtime/lexicon/reply_room.h"
#include "runtime/spelling/markup/internal/check_document.h"

namespace minlex {

CheckResult FileLexicon::check(const CheckRequest& request) const {
  const QueryWork work(*this);
  CheckResult result;
  PageRoom room(work.limits(), kNoLimit);
  TextPosition position(request.text);
  const auto report = [&](const markup::Finding& found) {
    if (found.offset < request.from_offset || result.is_truncated) return;
    result.is_truncated = !room.take(found.word.size());
    if (result.is_truncated) return;
    Misspelling& added =
        result.misspellings.emplace_back(position.locate(found.offset, found.size));
    added.is_doubled = found.is_right;
    if (added.word == found.word) return;
    added.word = found.word;
    added.source_size = found.size;
  };
  Budget unlimited;
  Budget* const budget = work.limits().budget;
  markup::check_document(speller(), request.text, request.document, report,
                         budget != nullptr ? *budget : unlimited);
  return result;
}

CheckWordsResult FileLexicon::check_words(const CheckWordsRequest& request) const {
  const QueryWork work(*this);
  work.limits().check_batch(request.words.size());
  const Speller& checker = speller();
  CheckWordsResult result;
  for (const std::string_view word : request.words) {
    work.charge(kStepsToCheckAByte * (1 + word.size()));
    result.are_right.push_back(checker.accepts(word));
  }
  return result;
}

SuggestResult FileLexicon::suggest(const SuggestRequest& request) const {
  const QueryWork work(*this);
  work.limits().check_batch(request.words.size());
  const Speller& checker = speller();
  Budget* const budget = work.limits().budget;
  SuggestResult result;
  BatchResultSize size(work.limits());
  for (const std::string_view word : request.words) {
    Correction& one = result.corrections.emplace_back(checker.correct(word, request.limit, budget));
    if (one.is_right && request.also_for_right_words)
      one.suggestions = checker.suggest(word, request.limit, budget);
    std::size_t bytes = one.is_right ? 6 : 4;  // The entry's own frame, and its flag.
    for (const std::string& suggestion : one.suggestions) bytes += framed_size(suggestion.size());
    size.add(bytes);
  }
  return result;
}

Explanation FileLexicon::why(const WhyRequest& request) const {
  const QueryWork work(*this);
  return speller().explain(request.word, work.limits().budget);
}

}  // namespace minlex
