#include <utility>

#include "bindings/c/handles.h"
#include "minlex/fuzzy.h"
#include "minlex/grep.h"

using namespace minlex;
using namespace minlex::c;

namespace {

// Calls fill(results, tolerance), with the results' limits set.
minlex_status run_search(const minlex_options* given, minlex_results** out, const auto& fill) {
  return make_handle(out, [&] {
    const minlex_options options = given == nullptr ? minlex_options{} : *given;
    require_known(options.flags,
                  MINLEX_IGNORE_CASE | MINLEX_IGNORE_ACCENTS | MINLEX_NO_TRANSPOSITIONS);
    auto results = std::make_unique<minlex_results>();
    results->work = Budget(options.max_work == 0 ? kDefaultSearchSteps : options.max_work);
    if (options.limit != 0) results->limit = options.limit;
    fill(*results, Tolerance{.distance = options.distance,
                             .transpositions = (options.flags & MINLEX_NO_TRANSPOSITIONS) == 0,
                             .ignore_case = (options.flags & MINLEX_IGNORE_CASE) != 0,
                             .ignore_accents = (options.flags & MINLEX_IGNORE_ACCENTS) != 0});
    return results;
  });
}

void require_exact(const Tolerance& tolerance) {
  if (tolerance.is_exact()) return;
  throw Error(ErrorCode::kInvalidArgument, "this search takes no distance and no flags");
}

}  // namespace

minlex_status minlex_prefix(const minlex_dictionary* dictionary, const char* prefix, size_t size,
                            const minlex_options* options, minlex_results** results) {
  return run_search(options, results, [&](minlex_results& out, const Tolerance& tolerance) {
    const Query query(dictionary, prefix, size);
    out.listing = with_similar_prefix(query.words(), query.text(), tolerance, {}, &out.work);
  });
}

minlex_status minlex_range(const minlex_dictionary* dictionary, const char* from, size_t from_size,
                           const char* to, size_t to_size, const minlex_options* options,
                           minlex_results** results) {
  return run_search(options, results, [&](minlex_results& out, const Tolerance& tolerance) {
    require_exact(tolerance);
    const Query lower(dictionary, from, from_size);
    const Query upper(dictionary, to, to_size);
    out.listing = lower.words().range(lower.text(),
                                      to == nullptr ? std::nullopt : std::optional(upper.text()));
  });
}

minlex_status minlex_grep(const minlex_dictionary* dictionary, const char* pattern, size_t size,
                          const minlex_options* options, minlex_results** results) {
  return run_search(options, results, [&](minlex_results& out, const Tolerance& tolerance) {
    require_exact(tolerance);
    out.listing = grep(required(dictionary).words, text_of(pattern, size), {.work = &out.work});
  });
}

minlex_status minlex_prefixes_of(const minlex_dictionary* dictionary, const char* text, size_t size,
                                 minlex_results** results) {
  return make_handle(results, [&] {
    const Query query(dictionary, text, size);
    auto out = std::make_unique<minlex_results>();
    for (const std::string_view word : query.words().prefixes_of(query.text()))
      out->rows.push_back({std::string(word)});
    return out;
  });
}

minlex_status minlex_word(const minlex_dictionary* dictionary, uint64_t id,
                          minlex_results** results) {
  return make_handle(results, [&] {
    std::optional<std::string> word = required(dictionary).words.word(id);
    if (!word) return std::unique_ptr<minlex_results>();
    auto out = std::make_unique<minlex_results>();
    out->rows.push_back({std::move(*word)});
    return out;
  });
}

minlex_status minlex_fuzzy(const minlex_dictionary* dictionary, const char* word, size_t size,
                           const minlex_options* options, minlex_results** results) {
  return run_search(options, results, [&](minlex_results& out, const Tolerance& tolerance) {
    for (FuzzyMatch& match : fuzzy(required(dictionary).words, text_of(word, size),
                                   {tolerance, out.limit, {}, &out.work}))
      out.rows.push_back({std::move(match.word), match.distance});
  });
}

minlex_status minlex_complete(const minlex_dictionary* dictionary, const char* prefix, size_t size,
                              const minlex_options* options, minlex_results** results) {
  return run_search(options, results, [&](minlex_results& out, const Tolerance& tolerance) {
    for (Completion& completion : complete(required(dictionary).words, text_of(prefix, size),
                                           {out.limit, tolerance, &out.work}))
      out.rows.push_back({std::move(completion.word), completion.weight});
  });
}
