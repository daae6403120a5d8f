// The queries that go from forms to lemmas, and back.

#include <algorithm>

#include "runtime/lexicon/internal/page_token.h"
#include "runtime/lexicon/query_work.h"
#include "runtime/lexicon/reply_room.h"

namespace minlex {

AnalyzeResult FileLexicon::analyze(const AnalyzeRequest& request) const {
  const QueryWork work(*this);
  work.limits().check_batch(request.words.size());
  work.require_part(info().has_analyses, "analyses", RemedySetting::kAnalyses);
  const Speller& analyzer = speller();
  AnalyzeResult result;
  result.readings.reserve(request.words.size());
  BatchResultSize size(work.limits());
  for (const std::string_view word : request.words) {
    std::size_t bytes = 4;  // The entry's own frame.
    for (const Reading& one :
         result.readings.emplace_back(analyzer.analyze(word, work.limits().budget)))
      bytes += framed_size(framed_size(one.lemma.size()) + framed_size(one.tags.size()));
    size.add(bytes);
  }
  return result;
}

// In a token, a form is followed by a tab and its tags. Each page finds all the forms again.
FormsResult FileLexicon::forms(const FormsRequest& request) const {
  QueryWork work(*this);
  work.require_part(info().has_analyses, "analyses", RemedySetting::kAnalyses);
  const std::optional<std::string_view> last = position_in(TokenKind::kForms, request.page_token);
  const std::size_t tab = last ? last->find('\t') : 0;
  if (tab == std::string_view::npos) refuse_token();
  std::vector<Form> forms = speller().forms(request.lemma, &work.budget());
  if (last) {
    const Form after{std::string(last->substr(0, tab)), std::string(last->substr(tab + 1))};
    forms.erase(forms.begin(), std::ranges::upper_bound(forms, after));
  }
  PageRoom room(work.limits(), request.limit);
  std::size_t kept = 0;
  while (request.limit != 0 && kept < forms.size() &&
         room.take(forms[kept].form.size() + forms[kept].tags.size()))
    ++kept;
  std::string token;
  if (kept != 0 && kept < forms.size())
    token = make_token(TokenKind::kForms, forms[kept - 1].form + '\t' + forms[kept - 1].tags);
  forms.resize(kept);
  return {std::move(forms), std::move(token)};
}

}  // namespace minlex
