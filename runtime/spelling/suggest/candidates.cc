#include "runtime/spelling/suggest/candidates.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <unordered_map>
#include <utility>

#include "base/internal/line_ends.h"
#include "runtime/internal/visit_layout.h"
#include "runtime/spelling/suggest/edit_search.h"

namespace minlex::spelling {
namespace {

// Returns a rough phonetic key: the word's consonant sounds, with adjacent repeats merged. Spelling
// mistakes seldom change this key.
std::string consonant_sounds(std::string_view word) {
  //                                  abcdefghijklmnopqrstuvwxyz
  constexpr std::string_view kSounds = ".bkd.fg..gklmn.pkrkt.v.k.k";
  std::string sounds;
  char last = 0;
  while (!word.empty()) {
    const char32_t c = take_character(word);
    const unsigned index = ((c < 0x80 ? c : letter(c).bare) | 0x20U) - 'a';
    const char sound = index < kSounds.size() ? kSounds[index] : '.';
    if (sound != '.' && sound != last) sounds += sound;
    last = sound;
  }
  return sounds;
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
        word_(word),
        typed_(word, language_.casing, model),
        sounds_(consonant_sounds(word)) {}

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

  void charge_budget() override {
    assert(steps_left <= charged_at_);
    work_.spend(static_cast<std::uint64_t>(std::exchange(charged_at_, steps_left) - steps_left));
  }

  void found(std::string_view word, int cost, bool is_compound) override {
    steps_left -= kStepsToJudge;
    if (word == word_ || cost > limit || is_fragment(word)) return;
    const auto [entry, is_new] = numbers_.try_emplace(std::string(word), kNever);
    if (is_new && (is_compound ? is_suggestible(word) : is_unmarked(word))) {
      entry->second = static_cast<int>(candidates_.size());
      const int sounds = consonant_sounds(word) == sounds_ ? 0 : costs_.other_sounds;
      candidates_.push_back({entry->first, cost, rarity_of(word) + sounds});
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

  // Returns the penalty for a rare word, which grows by costs_.rarity for each factor of e by which
  // the word is rarer than the most frequent one.
  int rarity_of(std::string_view word) const {
    if (language_.greatest_weight == 0) return 0;
    // A personal word has no weight, but its owner uses it, so it counts as fairly common.
    constexpr double kPersonalShare = 1e-4;
    constexpr double kLeastShare = 1e-7;
    const auto greatest = static_cast<double>(language_.greatest_weight);
    double share = (static_cast<double>(language_.words.weight(word).value_or(0)) + 0.5) / greatest;
    if (checker_.personal().added.contains(word)) share = std::max(share, kPersonalShare);
    return static_cast<int>(std::lround(-costs_.rarity * std::log(share + kLeastShare)));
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
      if (is_simple_word(word.substr(at)))
        add_phrase(std::string(word).insert(at, " "), costs_.missing_space, true);
    }
  }

  bool is_simple_word(std::string_view word) const {
    return language_.words.contains(word) || checker_.personal().added.contains(word) ||
           (is_upper(first_character(word)) &&
            language_.words.contains(language_.casing.uncapitalized(word)));
  }

  // Adds `phrase` if each of its words may be suggested. `is_guess` means that no listed edit gave
  // the phrase. A guess is penalized by the sum of its words' rarities, any other by the greatest.
  void add_phrase(std::string phrase, int cost, bool is_guess) {
    int penalty = 0;
    for (std::string_view rest = phrase; !rest.empty();) {
      const std::string_view word = take_field(rest);
      if (word.empty() || !is_suggestible(word)) return;
      const int rarity = std::min(rarity_of(word), rarity_of(language_.casing.uncapitalized(word)));
      penalty = is_guess ? penalty + rarity : std::max(penalty, rarity);
      // Dictionaries list every letter and many two-letter abbreviations, so a short word is weak
      // evidence for a split unless it is common.
      if (is_guess && (language_.greatest_weight == 0 || rarity > costs_.rarity * 4) &&
          count_characters(word) < 3)
        penalty += costs_.missing_space / 4;
    }
    candidates_.push_back({std::move(phrase), cost, penalty});
  }

  Budget& work_;
  std::int64_t charged_at_ = kMostSearchSteps;  // `steps_left` when `work_` was last charged.
  const Checker& checker_;
  const Language& language_;
  const EditCosts& costs_;
  std::string_view word_;
  TypedWord typed_;
  ParentPaths parents_;
  std::string sounds_;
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
