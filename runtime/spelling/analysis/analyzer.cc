#include "runtime/spelling/analysis/analyzer.h"

#include <algorithm>
#include <string>

#include "minlex/fuzzy.h"
#include "minlex/speller.h"
#include "runtime/internal/file_parts.h"

namespace minlex::spelling {
namespace {

template <typename Row>
std::vector<Row> sorted_and_distinct(std::vector<Row> rows) {
  if (rows.size() < 2) return rows;
  std::ranges::sort(rows);
  rows.erase(std::ranges::unique(rows).begin(), rows.end());
  return rows;
}

}  // namespace

std::vector<std::string> case_spellings(std::string_view word, const Casing& casing) {
  const Shape shape = casing.shape(word);
  if (shape == Shape::kTitle) return {std::string(word), casing.uncapitalized(word)};
  if (shape != Shape::kUpper) return {std::string(word)};
  return {std::string(word), casing.capitalized(casing.lower(word)), casing.lower(word)};
}

std::vector<std::string> mixed_spellings(const Language& language, std::string_view stored,
                                         Budget& work) {
  std::vector<std::string> spellings;
  const Shape shape = shape_of(stored);
  if (shape != Shape::kUpper && shape != Shape::kMixedTitle) return spellings;
  for (FuzzyMatch& match :
       fuzzy(language.words, stored,
             {.tolerance = {.ignore_case = true}, .limit = 16, .work = &work})) {
    if (shape == Shape::kUpper || language.casing.capitalized(match.word) == stored)
      spellings.push_back(std::move(match.word));
  }
  return spellings;
}

const Readings& Analyzer::readings() const {
  return readings_.get([&] {
    const Container& file = container_of(language_.words);
    if (!language_.words.info().has_analyses) {
      throw Error(ErrorCode::kUnsupported,
                  {printable(file.name()) + ": the dictionary has no analyses",
                   "; compile it with ", RemedySetting::kAnalyses});
    }
    if (const std::optional<Dictionary> table = readings_of(language_.words))
      return readings_from_table(language_, *table);
    if (language_.morphology() == nullptr) file.damaged("tags, but no readings");
    return readings_from_affixes(language_);
  });
}

std::vector<Reading> Analyzer::analyze(std::string_view word, Budget& work) const {
  const Readings& source = readings();
  std::vector<Reading> found;
  work.spend(kStepsToCheckAByte * (1 + word.size()));
  source.read_as_typed(word, found, work);
  if (found.empty() && !word.empty() && word.size() <= kMaxSpelledBytes)
    source.read_in_any_case(language_.own_form(word), found, work);
  return sorted_and_distinct(std::move(found));
}

std::vector<Form> Analyzer::forms(std::string_view lemma, Budget& work) const {
  std::vector<Form> found;
  work.spend(kStepsToCheckAByte * (1 + lemma.size()));
  readings().inflect(
      lemma.size() > kMaxSpelledBytes ? std::string(lemma) : language_.stored_form(lemma), found,
      work);
  return sorted_and_distinct(std::move(found));
}

}  // namespace minlex::spelling
