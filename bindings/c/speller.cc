#include <utility>

#include "bindings/c/handles.h"

using namespace minlex;
using namespace minlex::c;

minlex_status minlex_speller_new(const minlex_dictionary* dictionary, minlex_speller** speller) {
  return make_handle(speller, [&] {
    return std::make_unique<minlex_speller>(
        minlex_speller{std::make_shared<Speller>(required(dictionary).lexicon.dictionary())});
  });
}

void minlex_speller_free(minlex_speller* speller) { delete speller; }

minlex_status minlex_speller_add_dictionary(minlex_speller* speller,
                                            const minlex_dictionary* dictionary) {
  return guarded([&] {
    required(speller).speller->add_dictionary(required(dictionary).lexicon.dictionary());
  });
}

minlex_status minlex_speller_add(minlex_speller* speller, const char* word, size_t size) {
  return guarded([&] { required(speller).speller->add(text_of(word, size)); });
}

minlex_status minlex_speller_add_like(minlex_speller* speller, const char* word, size_t size,
                                      const char* model, size_t model_size) {
  return guarded([&] {
    return required(speller).speller->add_like(text_of(word, size), text_of(model, model_size));
  });
}

minlex_status minlex_speller_forbid(minlex_speller* speller, const char* word, size_t size) {
  return guarded([&] { required(speller).speller->forbid(text_of(word, size)); });
}

minlex_status minlex_speller_set_costs(minlex_speller* speller, const char* text, size_t size) {
  return guarded([&] { required(speller).speller->set_costs(text_of(text, size), "costs"); });
}

minlex_status minlex_accepts(const minlex_speller* speller, const char* word, size_t size,
                             bool* is_right) {
  return guarded(
      [&] { required(is_right) = required(speller).lexicon.accepts_word(text_of(word, size)); });
}

minlex_status minlex_check(const minlex_speller* speller, const char* text, size_t size,
                           minlex_results** results) {
  return minlex_check_document(speller, text, size, "text", nullptr, false, results);
}

minlex_status minlex_check_document(const minlex_speller* speller, const char* text, size_t size,
                                    const char* markup, const char* file_name, bool doubled_words,
                                    minlex_results** results) {
  return make_handle(results, [&] {
    auto out = std::make_unique<minlex_results>();
    const DocumentOptions document{markup_named(&required(markup)),
                                   file_name != nullptr ? file_name : "", doubled_words};
    CheckResult result = required(speller).lexicon.check({text_of(text, size), 0, document});
    for (Misspelling& wrong : result.misspellings)
      out->rows.push_back({std::move(wrong.word), wrong.offset, wrong.line, wrong.column});
    return out;
  });
}

minlex_status minlex_suggest(const minlex_speller* speller, const char* word, size_t size,
                             size_t limit, minlex_results** results) {
  return make_handle(results, [&] {
    auto out = std::make_unique<minlex_results>();
    const std::string_view asked = text_of(word, size);
    SuggestResult result =
        required(speller).lexicon.suggest({{&asked, 1}, limit_from(limit), true});
    for (std::string& suggestion : result.corrections.front().suggestions)
      out->rows.push_back({std::move(suggestion)});
    return out;
  });
}

minlex_status minlex_why(const minlex_speller* speller, const char* word, size_t size,
                         minlex_results** results) {
  return make_handle(results, [&] {
    auto out = std::make_unique<minlex_results>();
    Explanation explanation = required(speller).lexicon.why({text_of(word, size)});
    for (std::string& reason : explanation.reasons) out->rows.push_back({std::move(reason)});
    return out;
  });
}
