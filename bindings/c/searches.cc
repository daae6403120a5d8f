#include <memory>
#include <utility>

#include "bindings/c/search_options.h"

using namespace minlex;
using namespace minlex::c;

namespace {

std::unique_ptr<minlex_results> results_of(WordListing listing) {
  auto results = std::make_unique<minlex_results>();
  results->listing.emplace(std::move(listing));
  return results;
}

// Each of `rows` is a word and a number.
template <typename Row>
std::unique_ptr<minlex_results> results_of(std::vector<Row> rows) {
  auto results = std::make_unique<minlex_results>();
  for (auto& [word, number] : rows) results->rows.push_back({std::move(word), number});
  return results;
}

}  // namespace

minlex_status minlex_prefix(const minlex_dictionary* dictionary, const char* prefix, size_t size,
                            const minlex_options* options, minlex_results** results) {
  return make_handle(results, [&] {
    SearchOptions given(options);
    const PrefixRequest request{text_of(prefix, size), given.take_tolerance(), given.limit()};
    return results_of(given.lexicon_of(dictionary).prefix(request));
  });
}

minlex_status minlex_range(const minlex_dictionary* dictionary, const char* from, size_t from_size,
                           const char* to, size_t to_size, const minlex_options* options,
                           minlex_results** results) {
  return make_handle(results, [&] {
    const SearchOptions given(options);
    RangeRequest request{text_of(from, from_size), text_of(to, to_size), given.limit()};
    if (to == nullptr) request.to.reset();
    return results_of(given.lexicon_of(dictionary).range(request));
  });
}

minlex_status minlex_grep(const minlex_dictionary* dictionary, const char* pattern, size_t size,
                          const minlex_options* options, minlex_results** results) {
  return make_handle(results, [&] {
    SearchOptions given(options);
    const GrepRequest request{text_of(pattern, size), given.take_textbook(), given.limit()};
    return results_of(given.lexicon_of(dictionary).grep(request));
  });
}

minlex_status minlex_prefixes_of(const minlex_dictionary* dictionary, const char* text, size_t size,
                                 minlex_results** results) {
  return make_handle(results, [&] {
    return results_of(required(dictionary).lexicon.prefixes_of({text_of(text, size)}));
  });
}

minlex_status minlex_word(const minlex_dictionary* dictionary, uint64_t id,
                          minlex_results** results) {
  return make_handle(results, [&] {
    std::optional<std::string> word =
        std::move(required(dictionary).lexicon.word({{&id, 1}}).words[0]);
    if (!word) return std::unique_ptr<minlex_results>();
    auto out = std::make_unique<minlex_results>();
    out->rows.push_back({std::move(*word)});
    return out;
  });
}

minlex_status minlex_fuzzy(const minlex_dictionary* dictionary, const char* word, size_t size,
                           const minlex_options* options, minlex_results** results) {
  return make_handle(results, [&] {
    SearchOptions given(options);
    const FuzzyRequest request{text_of(word, size), given.take_tolerance(), given.limit()};
    return results_of(given.lexicon_of(dictionary).fuzzy(request).matches);
  });
}

minlex_status minlex_complete(const minlex_dictionary* dictionary, const char* prefix, size_t size,
                              const minlex_options* options, minlex_results** results) {
  return make_handle(results, [&] {
    SearchOptions given(options);
    const CompleteRequest request{.prefix = text_of(prefix, size),
                                  .tolerance = given.take_tolerance(),
                                  .limit = given.limit(),
                                  .offset = given.take_offset()};
    return results_of(given.lexicon_of(dictionary).complete(request).completions);
  });
}
