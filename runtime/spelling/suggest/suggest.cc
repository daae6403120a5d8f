#include "runtime/spelling/suggest/suggest.h"

#include <algorithm>
#include <tuple>

#include "base/internal/line_ends.h"
#include "minlex/speller.h"
#include "runtime/spelling/internal/typography.h"

namespace minlex::spelling {
namespace {

bool may_be_suggested(const Checker& checker, std::string_view phrase) {
  const auto is_fit = [&](std::string_view word) {
    const Verdict verdict = checker.judge_whole(word);
    return verdict.is_word && !verdict.has(kNotSuggested);
  };
  if (is_fit(phrase)) return true;
  for (std::string_view rest = phrase; !rest.empty();) {
    if (!is_fit(take_field(rest))) return false;
  }
  return true;
}

std::string without_greek_accents(std::string_view capitals) {
  static const Conversion conversion({{"Ά", "Α"},
                                      {"Έ", "Ε"},
                                      {"Ή", "Η"},
                                      {"Ί", "Ι"},
                                      {"Ό", "Ο"},
                                      {"Ύ", "Υ"},
                                      {"Ώ", "Ω"},
                                      {"ΐ", "Ϊ"},
                                      {"ΰ", "Ϋ"}});
  return conversion.apply(capitals);
}

// Returns `word` capitalized according to `shape`, or unchanged if the result may not be suggested.
std::string in_shape(const Checker& checker, const std::string& word, Shape shape) {
  const Language& language = checker.language();
  const Casing& casing = language.casing;
  std::string shaped;
  if (shape == Shape::kUpper) {
    static const Conversion to_double_s({Replacement{"ß", "SS"}});
    shaped = to_double_s.apply(casing.upper(word));
    if (is_in_greek_capitals(shaped)) shaped = without_greek_accents(shaped);
    if (!may_be_suggested(checker, shaped)) shaped = casing.upper(word);
  } else if (shape == Shape::kTitle || shape == Shape::kMixedTitle) {
    // A word in mixed case, such as iPod, is not capitalized.
    const std::string own = language.own_spelling(word);
    if (shape_of(own) != Shape::kMixed) shaped = language.stored_spelling(casing.capitalized(own));
  }
  return !shaped.empty() && may_be_suggested(checker, shaped) ? shaped : word;
}

std::vector<Candidate> shaped_candidates(const Checker& checker, const ErrorModel& model,
                                         std::string_view word, Budget& work) {
  std::vector<Candidate> candidates = find_candidates(checker, model, word, work);
  const Shape shape = checker.language().casing.shape(checker.language().own_spelling(word));
  for (Candidate& candidate : candidates) {
    candidate.word = in_shape(checker, candidate.word, shape);
  }
  return candidates;
}

// If exactly one piece of a hyphenated word is wrong, adds the candidates that correct that piece.
void add_piece_candidates(const Checker& checker, const ErrorModel& model, std::string_view word,
                          Budget& work, std::vector<Candidate>& candidates) {
  if (word.find('-') == std::string_view::npos) return;
  std::string_view wrong;
  for (std::size_t start = 0; start < word.size();) {
    const std::string_view piece = word.substr(start, word.find('-', start) - start);
    start += piece.size() + 1;
    if (may_be_suggested(checker, piece)) continue;
    if (!wrong.empty()) return;
    wrong = piece;
  }
  if (wrong.empty()) return;
  const auto start = static_cast<std::size_t>(wrong.data() - word.data());
  for (Candidate& candidate : shaped_candidates(checker, model, wrong, work)) {
    candidate.word = std::string(word).replace(start, wrong.size(), candidate.word);
    candidate.score += model.costs().compound;
    if (checker.accepts(candidate.word)) candidates.push_back(std::move(candidate));
  }
}

}  // namespace

std::vector<Candidate> suggest(const Checker& checker, const ErrorModel& model,
                               std::string_view word, std::size_t limit, Budget& work) {
  if (word.size() > kMaxSpelledBytes) return {};
  const Language& language = checker.language();
  std::string stored = language.stored_form(word);
  while (stored.ends_with('.')) stored.pop_back();
  if (stored.empty() || stored.size() > kMaxSpelledBytes) return {};
  std::vector<Candidate> candidates = shaped_candidates(checker, model, stored, work);
  add_piece_candidates(checker, model, stored, work, candidates);
  // The dictionary may have the ligatures and stress marks of the word, or lack them.
  if (const std::string plain = may_have_ornaments(stored) ? with_plain_letters(stored) : stored;
      plain != stored && !plain.empty()) {
    std::ranges::move(shaped_candidates(checker, model, plain, work),
                      std::back_inserter(candidates));
    if (may_be_suggested(checker, plain)) candidates.push_back({plain});
  }
  std::ranges::sort(candidates, {}, [](const Candidate& candidate) {
    return std::tie(candidate.score, candidate.cost, candidate.word);
  });
  const bool wants_curly = word.find("’") != std::string_view::npos;
  std::vector<Candidate> suggestions;
  for (const Candidate& candidate : candidates) {
    if (suggestions.size() == limit) break;
    std::string shown = language.output.apply(candidate.word);
    if (wants_curly && shown.find('\'') != std::string::npos) {
      if (std::string curly = with_other_apostrophes(shown); checker.accepts(curly))
        shown = std::move(curly);
    }
    if (candidate.word != stored && shown != word &&
        std::ranges::count(suggestions, shown, &Candidate::word) == 0) {
      suggestions.push_back({std::move(shown), candidate.cost, candidate.score});
    }
  }
  return suggestions;
}

std::vector<std::string> best_words(std::vector<Candidate> candidates, std::size_t limit) {
  std::vector<std::pair<int, std::size_t>> order;
  order.reserve(candidates.size());
  for (const Candidate& candidate : candidates) order.emplace_back(candidate.score, order.size());
  std::ranges::sort(order);
  std::vector<std::string> words;
  for (const auto& [score, index] : order) {
    Candidate& candidate = candidates[index];
    if (words.size() < limit && std::ranges::count(words, candidate.word) == 0)
      words.push_back(std::move(candidate.word));
  }
  return words;
}

}  // namespace minlex::spelling
