#include "runtime/spelling/suggest/candidates.h"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <unordered_map>
#include <utility>

#include "base/internal/line_ends.h"
#include "runtime/internal/visit_layout.h"
#include "runtime/spelling/suggest/edit_search.h"
#include "runtime/spelling/suggest/sound_search.h"

namespace minlex::spelling {
namespace {

int count_accents(std::string_view word) {
  int count = 0;
  for (word.remove_prefix(ascii_prefix_size(word)); !word.empty();) {
    const char32_t c = take_character(word);
    count += letter(c).bare != c ? 1 : 0;
  }
  return count;
}

// The Levenshtein distance.
int edits_between(std::u32string_view a, std::u32string_view b) {
  std::vector<int> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char32_t c : a) {
    int diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j)
      diagonal = std::exchange(
          row[j], std::min({row[j] + 1, row[j - 1] + 1, diagonal + (c == b[j - 1] ? 0 : 1)}));
  }
  return row.back();
}

// Collects the candidates for one word, by iterative deepening on the cost of edits. It runs
// EditSearch over the dictionary, the personal words and the compounds with up to two increasing
// cost limits. A search tries single edits first, and any word that it finds lowers the limit to
// that word's cost plus the margin. All the searches together stop after about kMostSearchSteps
// steps.
class CandidateSearch final : SearchContext {
 public:
  CandidateSearch(const Checker& checker, const ErrorModel& model, std::string_view word,
                  Budget& work)
      : work_(work),
        checker_(checker),
        language_(checker.language()),
        costs_(model.costs()),
        prior_(model.prior()),
        word_(word),
        accents_(count_accents(word)),
        typed_(word, language_.casing, model),
        phonetics_(model.phonetics()),
        sounds_(phonetics_.key_of(word)) {}

  std::vector<Candidate> run() {
    steps_left = kMostSearchSteps;
    add_pairs();
    const int close = costs_.reach * 3 / 4;
    int beside_phrases = costs_.reach;
    for (const Candidate& phrase : candidates_)
      beside_phrases = std::min(beside_phrases, phrase.cost + phrase.score + costs_.margin);
    // Typing an abbreviation in lower case counts as one mistake, not as one for each letter.
    if (const std::string upper = language_.casing.upper(word_); is_simple_word(upper)) {
      limit = costs_.reach;
      found(upper, costs_.letter_case, false);
    }
    for (const int wider : {close, costs_.reach}) {
      limit = cheapest_word_ == kNever ? wider : most_to_keep();
      search();
      if (limit >= most_to_keep()) break;
    }
    if (cheapest_word_ > costs_.by_ear && !sounds_.empty() && phonetics_.can_read(word_))
      search_by_ear();
    // Several mistakes in the first letters are rare and slow to search for, so they are tried only
    // if no close word has been found. That takes several times the steps so far, so after a long
    // search they are tried only as far as they could compete with a phrase.
    if (cheapest_word_ > close) {
      extra_reach = costs_.reach / 3;
      if (kMostSearchSteps - steps_left > kLongSearch)
        limit = std::min(limit, std::max(close, beside_phrases));
      search();
    }
    std::erase_if(candidates_,
                  [&](const Candidate& candidate) { return candidate.cost > most_to_keep(); });
    for (Candidate& candidate : candidates_) candidate.score += candidate.cost;
    return std::move(candidates_);
  }

 private:
  static constexpr int kNever = 1'000'000;
  static constexpr std::int64_t kStepsToJudge = 32;
  static constexpr std::int64_t kLongSearch = 5000;

  int most_to_keep() const { return std::min(costs_.reach, cheapest_word_ + costs_.margin); }

  void search() {
    visit_layout(language_.words,
                 [&](const auto& layout) { EditSearch(layout, typed_, *this, parents_).run(); });
    const WordTree& personal = checker_.personal().added;
    if (!personal.empty()) EditSearch(personal, typed_, *this, parents_).run();
    if (language_.compounds) {
      visit_layout(*language_.compounds, [&](const auto& layout) {
        EditSearch(layout, typed_, *this, parents_, &language_.rules.part_classes).run();
      });
    }
    charge_budget();
  }

  // Adds the words that sound like the typed one, however they are spelt.
  void search_by_ear() {
    constexpr std::size_t kMostExtraBytes = 6;
    constexpr int kMostCounted = 4;
    const std::u32string typed = to_characters(typed_.lower());
    const auto add = [&](std::string_view word) {
      const std::string lower = language_.casing.lower(word);
      const int capital = lower != word && word_ == typed_.lower() ? costs_.letter_case : 0;
      const int edits = edits_between(typed, to_characters(lower));
      if (edits <= std::ssize(typed) + 1)
        found(word,
              costs_.by_ear + (std::min(edits, kMostCounted) * costs_.by_ear_letter) + capital,
              false);
    };
    const auto search_in = [&](const auto& graph) {
      SoundSearch(graph, phonetics_, sounds_, word_.size() + kMostExtraBytes, steps_left).run(add);
    };
    visit_layout(language_.words, search_in);
    search_in(checker_.personal().added);
    charge_budget();
  }

  void charge_budget() override {
    assert(steps_left <= charged_at_);
    work_.spend(static_cast<std::uint64_t>(std::exchange(charged_at_, steps_left) - steps_left));
  }

  void found(std::string_view word, int cost, bool is_compound) override {
    steps_left -= kStepsToJudge;
    if (word == word_ || cost > limit || is_fragment(word)) return;
    // Whoever leaves out one accent tends to leave out all, so the search takes half the cost for
    // each. The first costs the other half here.
    if (count_accents(word) > accents_) cost += costs_.accent / 2;
    const auto [entry, is_new] = numbers_.try_emplace(std::string(word), kNever);
    if (is_new && (is_compound ? is_suggestible(word) : is_unmarked(word))) {
      entry->second = static_cast<int>(candidates_.size());
      candidates_.push_back({entry->first, cost, penalty_of(word)});
    }
    if (entry->second == kNever) return;
    assert(entry->second < std::ssize(candidates_));
    Candidate& candidate = candidates_[entry->second];
    candidate.cost = std::min(candidate.cost, cost);
    // The cost has a floor here. A user who asks about a correct word wants similar words, and a
    // very cheap variant, such as another capitalization, must not lower the limit and exclude
    // them.
    cheapest_word_ = std::min(cheapest_word_, std::max(cost, costs_.missing_double));
    limit = std::min(limit, most_to_keep());
  }

  // Returns whether `word` starts or ends with a hyphen that was not typed. German dictionaries
  // list fragments such as "Arbeits-" and "-haus", which should not be suggested then.
  bool is_fragment(std::string_view word) const {
    return (word.starts_with('-') && !word_.starts_with('-')) ||
           (word.ends_with('-') && !word_.ends_with('-'));
  }

  bool is_unmarked(std::string_view word) const {
    return (language_.marks_of(word) & kNotSuggested) == 0 &&
           !checker_.personal().forbidden.contains(word);
  }

  bool is_suggestible(std::string_view word) {
    steps_left -= static_cast<std::int64_t>(kStepsToCheckAByte * word.size());
    const Verdict verdict = checker_.judge_whole(word);
    return verdict.is_word && !verdict.has(kNotSuggested);
  }

  // Returns what counts against a word besides the edits that lead to it.
  int penalty_of(std::string_view word) const {
    int penalty = prior_.cost_of(word, checker_.personal());
    if (!phonetics_.empty() && phonetics_.key_of(word) != sounds_) penalty += costs_.other_sounds;
    // People leave out the apostrophe of "don't", but seldom also misspell such a word.
    const auto is_mark = [](char c) { return c == '\'' || c == '-' || c == '.'; };
    if (std::ranges::count_if(word, is_mark) > std::ranges::count_if(word_, is_mark) &&
        word_.find("’") == std::string_view::npos) {
      std::string letters = language_.casing.lower(word);
      std::erase_if(letters, is_mark);
      if (letters != typed_.lower()) penalty += costs_.untyped_mark;
    }
    return penalty;
  }

  // Adds the phrases that come from edits that insert a space, and from splitting the word in two.
  void add_pairs() {
    const Casing& casing = language_.casing;
    const std::string_view lower = typed_.lower();
    for (const auto& [change, cost] : typed_.model().splits()) {
      for (auto at = lower.find(change.from); at != std::string_view::npos;
           at = lower.find(change.from, at + 1)) {
        // An edit that is listed explicitly describes a known mistake, so it costs half.
        if (applies_at(change, lower, at)) {
          add_phrase(std::string(lower).replace(at, change.from.size(), change.to), cost / 2,
                     false);
        }
      }
    }
    if (language_.rules.has(kNoSplitSuggestions)) return;
    const std::string word =
        shape_of(word_) == Shape::kUpper ? casing.lower(word_) : std::string(word_);
    for (std::size_t at = 1; at < word.size(); ++at) {
      const std::string_view left = std::string_view(word).substr(0, at);
      if (is_utf8_continuation(word[at]) || !is_simple_word(left)) continue;
      const std::string_view right = std::string_view(word).substr(at);
      if (!is_simple_word(right)) continue;
      const std::string first = casing.uncapitalized(left);
      const bool is_spoken_as_one = prior_.leans(first) || prior_.leans('-' + std::string(right)) ||
                                    (prior_.is_common(first) && prior_.is_common(right));
      // A typo seldom falls into two long words by chance.
      const auto shorter =
          static_cast<int>(std::min(count_characters(left), count_characters(right)));
      const int of_any =
          costs_.missing_space - (std::clamp(shorter - 2, 0, 3) * costs_.missing_space / 12);
      add_phrase(std::string(word).insert(at, " "),
                 is_spoken_as_one ? costs_.space_after_leaning : of_any, true);
    }
  }

  bool is_simple_word(std::string_view word) const {
    return language_.words.contains(word) || checker_.personal().added.contains(word) ||
           (is_upper(first_character(word)) &&
            language_.words.contains(language_.casing.uncapitalized(word)));
  }

  // Adds `phrase` if each of its words may be suggested. `is_guess` means that no listed edit gave
  // the phrase. A guess is penalized for each of its words, and any other phrase for the rarest.
  void add_phrase(std::string phrase, int cost, bool is_guess) {
    int penalty = 0;
    for (std::string_view rest = phrase; !rest.empty();) {
      const std::string_view word = take_field(rest);
      if (word.empty() || !is_suggestible(word)) return;
      const std::string lower = language_.casing.uncapitalized(word);
      const int rarity = std::min(prior_.cost_of(word, checker_.personal()),
                                  prior_.cost_of(lower, checker_.personal()));
      const bool is_common =
          prior_.is_common(lower) || prior_.leans(lower) || prior_.leans('-' + lower);
      penalty = is_guess && !is_common ? penalty + rarity : std::max(penalty, rarity);
      // Dictionaries list every letter and many two-letter abbreviations, so a short word is weak
      // evidence for a split. Even a common letter is more often a slip.
      if (is_guess && count_characters(word) < (is_common ? 2 : 3))
        penalty += costs_.missing_space / 4;
    }
    candidates_.push_back({std::move(phrase), cost, penalty});
  }

  Budget& work_;
  std::int64_t charged_at_ = kMostSearchSteps;  // `steps_left` when `work_` was last charged.
  const Checker& checker_;
  const Language& language_;
  const EditCosts& costs_;
  const Prior& prior_;
  std::string_view word_;
  int accents_;
  TypedWord typed_;
  ParentPaths parents_;
  const PhoneticMachine& phonetics_;
  std::u32string sounds_;
  int cheapest_word_ = kNever;
  std::vector<Candidate> candidates_;
  // Maps each word found to its index in `candidates_`, or to kNever if it may not be suggested.
  std::unordered_map<std::string, int> numbers_;
};

}  // namespace

std::vector<Candidate> find_candidates(const Checker& checker, const ErrorModel& model,
                                       std::string_view word, Budget& work) {
  work.spend(kStepsToCheckAByte * word.size() * word.size());
  return CandidateSearch(checker, model, word, work).run();
}

}  // namespace minlex::spelling
