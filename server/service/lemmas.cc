// The calls that go from forms to lemmas, and back.

#include "minlex/v1/lookup.pb.h"
#include "server/service/handlers.h"
#include "server/service/page_token.h"

namespace minlex::server::handlers {

Reply analyze(const Context& context, std::string_view bytes) {
  const auto request = parse<v1::AnalyzeRequest>(bytes);
  const std::vector<std::string_view> words(request.words().begin(), request.words().end());
  const AnalyzeResult result = context.lexicon(request).analyze({words});
  v1::AnalyzeResponse response;
  for (const std::vector<Reading>& readings : result.readings) {
    v1::Analysis& analysis = *response.add_analyses();
    for (const Reading& reading : readings) {
      v1::Reading& added = *analysis.add_readings();
      added.set_lemma(reading.lemma);
      added.set_tags(reading.tags);
    }
  }
  return {response.SerializeAsString()};
}

Reply forms(const Context& context, std::string_view bytes) {
  const auto request = parse<v1::FormsRequest>(bytes);
  const FileLexicon lexicon = context.lexicon(request);
  const PageTokens tokens(TokenKind::kForms, {"forms", request.dictionary(), request.lemma()});
  const std::string token = tokens.unwrap(request.page_token());
  const FormsResult result = lexicon.forms(
      with_limit(FormsRequest{.lemma = request.lemma(), .page_token = token}, request.limit()));
  v1::FormsResponse response;
  for (const Form& form : result.forms) {
    v1::Form& added = *response.add_forms();
    added.set_form(form.form);
    added.set_tags(form.tags);
  }
  response.set_truncated(!result.next_page_token.empty());
  response.set_next_page_token(tokens.wrap(result.next_page_token));
  return {response.SerializeAsString()};
}

}  // namespace minlex::server::handlers
