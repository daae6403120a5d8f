#include "minlex/fuzzy.h"

#include <cassert>
#include <tuple>

#include "minlex/edit_matcher.h"
#include "minlex/text.h"
#include "runtime/internal/file_parts.h"
#include "runtime/internal/visit_layout.h"
#include "runtime/search/fuzzy/changed_completions.h"
#include "runtime/search/fuzzy/findings.h"
#include "runtime/search/fuzzy/near_words.h"

// Each search first tries find_near(). Where that gives up, it runs an EditMatcher over the
// automaton, which is slower but finds matches in order, so it can stop anywhere and go on later.
//
// Completion uses the fact that the words with one prefix have consecutive ids: each matching
// prefix gives a range of ids, and the tree of maxima (see Weights) picks the heaviest words of
// those ranges without listing the others.
namespace minlex {
namespace {

std::optional<std::vector<FuzzyMatch>> try_near(const Dictionary& dictionary, NearRequest request,
                                                Budget* work) {
  EditMatcher::check(request.tolerance);
  std::string scratch;
  request.query = normalize_query(dictionary, request.query, scratch);
  request.tolerance = in_language_of(dictionary, request.query, request.tolerance);
  Budget unlimited;
  return find_near(dictionary, request, work != nullptr ? *work : unlimited);
}

// Lists the words that start with any of some prefixes, none of which starts with another.
class WordsUnderPrefixes final : public detail::WordSource {
 public:
  WordsUnderPrefixes(const Dictionary& dictionary, std::vector<FuzzyMatch> prefixes,
                     std::string_view from, Budget* work)
      : dictionary_(dictionary), prefixes_(std::move(prefixes)), from_(from), work_(work) {}

  std::string_view next() override {
    if (work_ != nullptr) work_->spend(1);
    if (at_ != WordRange::end()) ++at_;
    while (at_ == WordRange::end() && used_ < prefixes_.size())
      at_ = words_.emplace(dictionary_.with_prefix(prefixes_[used_++].word, from_)).begin();
    return *at_;
  }

  std::string_view searched_through() const noexcept override { return *at_; }

 private:
  Dictionary dictionary_;
  std::vector<FuzzyMatch> prefixes_;
  std::string from_;
  Budget* work_;
  std::size_t used_ = 0;
  std::optional<WordRange> words_;
  WordRange::iterator at_;
};

EditMatcher matcher_for(const Dictionary& dictionary, std::string_view query,
                        const Tolerance& tolerance, EditMatcher::Extent extent, Budget* work) {
  std::string scratch;
  return {normalize_query(dictionary, query, scratch), in_language_of(dictionary, query, tolerance),
          extent, work};
}

// Returns the least string that sorts after every string that starts with `prefix`, if one exists.
std::optional<std::string> after_all_with(std::string prefix) {
  while (prefix.ends_with('\xFF')) prefix.pop_back();
  if (prefix.empty()) return std::nullopt;
  ++prefix.back();
  return prefix;
}

// Calls use(prefix, first word, number of words) for each run, which is a maximal group of words
// that have the same shortest matching prefix. The search resumes after each run instead of listing
// its words.
void for_each_run(const Dictionary& dictionary, std::string_view query, const Tolerance& tolerance,
                  Budget& work, const auto& use) {
  const auto use_prefix = [&](std::string_view prefix) {
    const WordRange words = dictionary.with_prefix(prefix);
    if (const auto first = words.begin(); first != WordRange::end())
      use(prefix, *first, dictionary.count_with_prefix(prefix, work));
  };
  std::string scratch;
  if (tolerance.is_exact()) return use_prefix(normalize_query(dictionary, query, scratch));
  if (const auto prefixes =
          try_near(dictionary, {query, tolerance, EditMatcher::Extent::kPrefix}, &work)) {
    for (const FuzzyMatch& prefix : *prefixes) use_prefix(prefix.word);
    return;
  }
  const EditMatcher matcher =
      matcher_for(dictionary, query, tolerance, EditMatcher::Extent::kPrefix, &work);
  for (std::optional<std::string> from = ""; from;) {
    const WordRange words = search_layout(dictionary, matcher, {}, *from, &work);
    const auto first = words.begin();
    if (first == WordRange::end()) return;
    std::size_t size = 0;
    EditMatcher::State state = matcher.start();
    while (!state.has_matched && size < first->size())
      state = matcher.step(state, (*first)[size++]);
    work.spend(kStepsToKeep + query.size());
    // If no prefix matched, the word matched only through the incomplete character at its end, and
    // it forms a run by itself.
    const std::string prefix(first->substr(0, size));
    use(prefix, *first, state.has_matched ? dictionary.count_with_prefix(prefix, work) : 1);
    from = state.has_matched ? after_all_with(prefix) : prefix + '\0';
  }
}

// Appends the matches at exactly this distance to `page`, in byte order, from `from` on. Updates
// page.searched_through even if the search throws.
void traverse_for_matches(const Dictionary& dictionary, std::string_view word,
                          const Tolerance& tolerance, std::string_view from,
                          const FuzzyOptions& options, FuzzyPage& page) {
  const EditMatcher matcher =
      matcher_for(dictionary, word, tolerance, EditMatcher::Extent::kWholeWord, options.work);
  const WordRange words = search_layout(dictionary, matcher, {}, from, options.work);
  const auto note_progress = [&] {
    const std::string_view through = words.searched_through();
    if (through.empty() || through < from) return;
    page.searched_through = {std::string(through), tolerance.distance};
  };
  try {
    for (const std::string_view found : words) {
      EditMatcher::State state = matcher.start();
      for (const char byte : found) state = matcher.step(state, byte);
      if (matcher.distance(state) != tolerance.distance) continue;
      if (options.work != nullptr) options.work->spend(kStepsToKeep);
      page.matches.push_back({std::string(found), tolerance.distance});
      assert(page.matches.size() <= options.limit);
      if (page.matches.size() == options.limit) break;
    }
  } catch (const Error&) {
    note_progress();
    throw;
  }
  note_progress();
}

// Appends those of the `found` matches that do not come before `from`, up to `limit` in all.
void keep_matches(std::vector<FuzzyMatch> found, const FuzzyMatch& from, std::uint64_t limit,
                  std::vector<FuzzyMatch>& matches) {
  const auto order = [](const FuzzyMatch& match) { return std::tie(match.distance, match.word); };
  found.erase(found.begin(), std::ranges::lower_bound(found, order(from), {}, order));
  found.resize(std::min<std::uint64_t>(found.size(), limit - matches.size()));
  if (matches.empty()) {
    matches = std::move(found);
  } else {
    std::ranges::move(found, std::back_inserter(matches));
  }
}

// Searching once for each distance yields the nearest words first, so a limit can stop the search
// early. Repeating the work costs little, because the last search is by far the most expensive.
void find_matches(const Dictionary& dictionary, std::string_view word, const FuzzyOptions& options,
                  FuzzyPage& page) {
  EditMatcher::check(options.tolerance);
  const unsigned farthest = options.tolerance.distance;
  bool must_traverse = false;
  for (FuzzyMatch from = options.from;
       from.distance <= farthest && page.matches.size() < options.limit;) {
    Tolerance now = options.tolerance;
    if (!must_traverse) {
      // Distance 1 is too cheap to be worth a search at 0 first.
      if (options.limit != UINT64_MAX)
        now.distance = std::min(std::max(from.distance, 1U), farthest);
      auto found = try_near(dictionary, {.query = word, .tolerance = now, .wanted = options.limit},
                            options.work);
      must_traverse = !found;
      if (found) keep_matches(std::move(*found), from, options.limit, page.matches);
    }
    if (must_traverse) {
      now.distance = from.distance;
      traverse_for_matches(dictionary, word, now, from.word, options, page);
    }
    from = {{}, now.distance + 1};
  }
}

// Returns the first place after `completion` in the order by weight. The completion's word need not
// be in the dictionary any more.
Weights::Place place_of(const Dictionary& dictionary, const Completion& completion) {
  const WordRange later = dictionary.range(completion.word + '\0');
  const auto next = later.begin();
  return {completion.weight,
          next == WordRange::end() ? dictionary.size() : dictionary.id(*next).value_or(0)};
}

// These two require options.work.
std::vector<Completion> complete_in_byte_order(const Dictionary& dictionary,
                                               std::string_view prefix,
                                               const CompleteOptions& options) {
  const bool goes_on = options.after && options.after->weight == 0;
  const WordRange words =
      with_similar_prefix(dictionary, prefix, options.tolerance,
                          goes_on ? options.after->word + '\0' : "", options.work);
  std::vector<Completion> completions;
  if (options.limit == 0) return completions;
  for (const std::string_view word : words) {
    options.work->spend(kStepsToKeep + word.size());
    completions.push_back({std::string(word), 0});
    if (completions.size() == options.limit) break;
  }
  return completions;
}

std::vector<Completion> complete_by_weight(const Dictionary& file, std::string_view prefix,
                                           const CompleteOptions& options) {
  Budget& work = *options.work;
  std::vector<IdRange> ranges;
  for_each_run(file, prefix, options.tolerance, work,
               [&](std::string_view /*matched*/, std::string_view first, std::uint64_t count) {
                 const std::uint64_t begin = file.id(first).value_or(0);
                 ranges.push_back({begin, begin + count});
               });
  const Weights& weights = stored_weights(file);
  const std::vector<Weights::Place> places =
      options.after
          ? weights.heaviest_from(place_of(file, *options.after), ranges, options.limit, work)
          : weights.heaviest(ranges, options.limit, work);
  std::vector<Completion> completions;
  for (const auto [weight, id] : places) {
    completions.push_back({file.word(id).value_or(""), weight});
    work.spend(kStepsToKeep + completions.back().word.size());
  }
  return completions;
}

}  // namespace

std::vector<FuzzyMatch> fuzzy(const Dictionary& dictionary, std::string_view word,
                              const FuzzyOptions& options) {
  FuzzyPage page;
  find_matches(dictionary, word, options, page);
  return std::move(page.matches);
}

FuzzyPage fuzzy_page(const Dictionary& dictionary, std::string_view word,
                     const FuzzyOptions& options) {
  FuzzyPage page;
  try {
    find_matches(dictionary, word, options, page);
    page.searched_through.reset();
  } catch (const Error& error) {
    const bool has_got_nowhere = page.matches.empty() && !page.searched_through;
    if (error.code() != ErrorCode::kLimit || has_got_nowhere) throw;
    if (page.matches.empty()) return page;
    const FuzzyMatch& last = page.matches.back();
    const FuzzyMatch through = page.searched_through.value_or(last);
    const bool is_further =
        std::tie(through.distance, through.word) > std::tie(last.distance, last.word);
    page.searched_through = is_further ? through : last;
  }
  return page;
}

WordRange with_similar_prefix(const Dictionary& dictionary, std::string_view prefix,
                              const Tolerance& tolerance, std::string_view from, Budget* work) {
  std::string scratch;
  if (tolerance.is_exact()) {
    return dictionary.with_prefix(normalize_query(dictionary, prefix, scratch), from);
  }
  constexpr std::uint64_t kLikelyToBeRead = 1000;
  if (auto prefixes = try_near(
          dictionary, {prefix, tolerance, EditMatcher::Extent::kPrefix, kLikelyToBeRead}, work))
    return WordRange(
        std::make_unique<WordsUnderPrefixes>(dictionary, std::move(*prefixes), from, work));
  return search_layout(
      dictionary, matcher_for(dictionary, prefix, tolerance, EditMatcher::Extent::kPrefix, work),
      {}, from, work);
}

std::uint64_t count_with_similar_prefix(const Dictionary& dictionary, std::string_view prefix,
                                        const Tolerance& tolerance, Budget* work) {
  Budget unlimited;
  Budget& budget = work != nullptr ? *work : unlimited;
  std::string scratch;
  if (tolerance.is_exact())
    return dictionary.count_with_prefix(normalize_query(dictionary, prefix, scratch), budget);
  std::uint64_t total = 0;
  for_each_run(dictionary, prefix, tolerance, budget,
               [&](std::string_view /*prefix*/, std::string_view /*first*/, std::uint64_t count) {
                 total = add_counts(total, count);
               });
  return total;
}

std::vector<Completion> complete(const Dictionary& dictionary, std::string_view prefix,
                                 const CompleteOptions& options) {
  Budget unlimited;
  CompleteOptions bounded = options;
  if (bounded.work == nullptr) bounded.work = &unlimited;
  if (!dictionary.info().has_weights) return complete_in_byte_order(dictionary, prefix, bounded);
  const ChangedWords* const changed = changes_of(dictionary);
  if (changed == nullptr) return complete_by_weight(dictionary, prefix, bounded);

  std::vector<CompletionRoot> roots;
  for_each_run(dictionary, prefix, options.tolerance, *bounded.work,
               [&](std::string_view matched, std::string_view first, std::uint64_t count) {
                 roots.push_back({std::string(count == 1 ? first : matched), count == 1});
               });
  return complete_changed(dictionary, roots, bounded, [&](const CompleteOptions& asked) {
    return complete_by_weight(changed->file, prefix, asked);
  });
}

}  // namespace minlex
