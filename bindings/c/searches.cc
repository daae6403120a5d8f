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

// Each of `rows` is a word and its tags.
template <typename Row>
std::unique_ptr<minlex_results> tagged_results_of(std::vector<Row> rows) {
  auto results = std::make_unique<minlex_results>();
  for (auto& [word, tags] : rows)
    results->rows.push_back({.word = std::move(word), .tags = std::move(tags)});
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
    const bool is_automatic = given.take_auto_distance();
    const FuzzyRequest request{.word = text_of(word, size),
                               .tolerance = given.take_tolerance(),
                               .limit = given.limit(),
                               .auto_distance = is_automatic};
    return results_of(given.lexicon_of(dictionary).fuzzy(request).matches);
  });
}

minlex_status minlex_complete(const minlex_dictionary* dictionary, const char* prefix, size_t size,
                              const minlex_options* options, minlex_results** results) {
  return make_handle(results, [&] {
    SearchOptions given(options);
    const bool is_automatic = given.take_auto_distance();
    const CompleteRequest request{.prefix = text_of(prefix, size),
                                  .tolerance = given.take_tolerance(),
                                  .limit = given.limit(),
                                  .offset = given.take_offset(),
                                  .nearest_first = given.take_flag(MINLEX_NEAREST_FIRST),
                                  .auto_distance = is_automatic};
    CompleteResult found = given.lexicon_of(dictionary).complete(request);
    auto out = results_of(std::move(found.completions));
    for (std::size_t index = 0; index < found.distances.size(); ++index)
      out->rows[index].distance = found.distances[index];
    return out;
  });
}

minlex_status minlex_around(const minlex_dictionary* dictionary, const char* word, size_t size,
                            uint64_t limit, uint64_t depth, minlex_results** results) {
  return make_handle(results, [&] {
    AroundResult found =
        required(dictionary).lexicon.around({text_of(word, size), limit_from(limit), depth});
    auto out = std::make_unique<minlex_results>();
    for (NearbyArc& arc : found.arcs) {
      const unsigned flags = (arc.is_on_path ? MINLEX_ARC_ON_PATH : 0) |
                             (arc.is_final ? MINLEX_ARC_TO_FINAL : 0) |
                             (arc.has_more ? MINLEX_ARC_TO_MORE : 0);
      out->rows.push_back({std::move(arc.label), flags, arc.source, arc.target});
    }
    return out;
  });
}

minlex_status minlex_scan(const minlex_dictionary* dictionary, const char* text, size_t size,
                          const minlex_options* options, minlex_on_occurrence on_occurrence,
                          void* user_data) {
  return guarded([&] {
    if (on_occurrence == nullptr) throw Error(ErrorCode::kInvalidArgument, "on_occurrence is NULL");
    SearchOptions given(options);
    std::uint64_t left = given.limit();
    const auto pass_on = [&](const OccurrenceBatch& batch) {
      for (std::size_t i = 0; i < batch.occurrences.size(); ++i) {
        const auto& [start, end, word] = batch.occurrences[i];
        const std::string_view value = batch.values.empty() ? "" : batch.values[i];
        const minlex_occurrence found{start,
                                      end,
                                      {word.data(), word.size()},
                                      batch.ids.empty() ? 0 : batch.ids[i],
                                      {value.data(), value.size()}};
        if (!on_occurrence(&found, user_data) || --left == 0) return false;
      }
      return true;
    };
    const ScanRequest request{
        text_of(text, size),
        {given.take_flag(MINLEX_OVERLAPPING), given.take_flag(MINLEX_WHOLE_WORDS),
         given.take_flag(MINLEX_IGNORE_CASE), given.take_flag(MINLEX_IGNORE_ACCENTS)},
        pass_on,
        given.take_flag(MINLEX_WITH_IDS),
        given.take_flag(MINLEX_WITH_VALUES)};
    return given.lexicon_of(dictionary).scan(request).count != 0;
  });
}

minlex_status minlex_suffixes_of(const minlex_dictionary* dictionary, const char* text, size_t size,
                                 const char* at, size_t at_size, const minlex_options* options,
                                 minlex_results** results) {
  return make_handle(results, [&] {
    SearchOptions given(options);
    const std::string_view asked = text_of(text, size);
    const SuffixOptions how{text_of(at, at_size), given.take_flag(MINLEX_LONGEST),
                            given.take_flag(MINLEX_IGNORE_CASE),
                            given.take_flag(MINLEX_IGNORE_ACCENTS)};
    SuffixesOfResult found = given.lexicon_of(dictionary).suffixes_of({{&asked, 1}, how});
    auto out = std::make_unique<minlex_results>();
    for (std::string& word : found.suffixes.front()) {
      if (out->rows.size() < given.limit()) out->rows.push_back({std::move(word)});
    }
    return out;
  });
}

minlex_status minlex_analyze(const minlex_dictionary* dictionary, const char* word, size_t size,
                             minlex_results** results) {
  return make_handle(results, [&] {
    const std::string_view asked = text_of(word, size);
    return tagged_results_of(
        std::move(required(dictionary).lexicon.analyze({{&asked, 1}}).readings.front()));
  });
}

minlex_status minlex_forms(const minlex_dictionary* dictionary, const char* lemma, size_t size,
                           const minlex_options* options, minlex_results** results) {
  return make_handle(results, [&] {
    const SearchOptions given(options);
    return tagged_results_of(
        given.lexicon_of(dictionary).forms({text_of(lemma, size), given.limit()}).forms);
  });
}
