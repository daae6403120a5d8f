#include "minlex/speller.h"

#include <algorithm>

#include "runtime/internal/file_parts.h"
#include "runtime/internal/text_position.h"
#include "runtime/spelling/analysis/analyzer.h"
#include "runtime/spelling/analysis/explain.h"
#include "runtime/spelling/check/text_checker.h"
#include "runtime/spelling/internal/modelled_word.h"
#include "runtime/spelling/morphology/personal_stems.h"
#include "runtime/spelling/suggest/suggest.h"

namespace minlex {
namespace spelling {

// What a speller holds for one of its dictionaries. Copies share all but the personal words.
struct SpellerPart {
  // A speller that only checks never needs its error model.
  struct Errors {
    std::string costs;
    Lazy<ErrorModel> model{};
  };

  explicit SpellerPart(const Dictionary& dictionary)
      : language(std::make_shared<const Language>(dictionary)),
        analyzer(std::make_shared<const Analyzer>(*language)) {}

  Checker checker() const noexcept { return {*language, personal}; }
  const ErrorModel& error_model() const {
    return errors->model.get([&] {
      return std::make_unique<ErrorModel>(
          *language, read_costs(errors->costs, "costs", stored_costs(language->words)));
    });
  }

  std::shared_ptr<const Language> language;
  std::shared_ptr<const Analyzer> analyzer;
  std::shared_ptr<const Errors> errors = std::make_shared<const Errors>();
  PersonalWords personal;
};

}  // namespace spelling

namespace {

using spelling::SpellerPart;

// Returns the sorted union of what `ask` gives for each analyzer. The first refuses if none can.
auto from_analyzers(const std::vector<SpellerPart>& parts, const auto& ask) {
  const auto can_answer = [](const SpellerPart& part) {
    return part.language->words.info().has_analyses;
  };
  if (parts.size() == 1 || std::ranges::none_of(parts, can_answer))
    return ask(*parts.front().analyzer);
  decltype(ask(*parts.front().analyzer)) all;
  for (const SpellerPart& part : parts) {
    if (can_answer(part)) std::ranges::move(ask(*part.analyzer), std::back_inserter(all));
  }
  std::ranges::sort(all);
  all.erase(std::ranges::unique(all).begin(), all.end());
  return all;
}

}  // namespace

Speller::Speller(const Dictionary& dictionary) : dictionary_(dictionary) {
  add_dictionary(dictionary);
}

Speller::Speller(const Speller& other) = default;
Speller& Speller::operator=(const Speller& other) = default;
Speller::~Speller() = default;

void Speller::add_dictionary(const Dictionary& dictionary) {
  SpellerPart part(dictionary);
  if (has_forbidden_) {
    throw Error(ErrorCode::kInvalidArgument,
                "this dictionary would accept the forbidden words; add it before them");
  }
  parts_.push_back(std::move(part));
}

void Speller::add(std::string_view word) {
  for (SpellerPart& part : parts_) part.personal.added.add(part.language->stored_form(word));
}

void Speller::forbid(std::string_view word) {
  for (SpellerPart& part : parts_) part.personal.forbidden.add(part.language->stored_form(word));
  has_forbidden_ = true;
}

void Speller::set_costs(std::string_view text, std::string_view name) {
  spelling::read_costs(text, name);
  for (SpellerPart& part : parts_) {
    const auto errors = std::make_shared<SpellerPart::Errors>();
    errors->costs = text;
    part.errors = errors;
  }
}

bool Speller::add_like(std::string_view word, std::string_view model, Budget* work) {
  Budget unlimited;
  return std::ranges::any_of(parts_, [&](SpellerPart& part) {
    return spelling::add_like(*part.language, word, model, part.personal,
                              work != nullptr ? *work : unlimited);
  });
}

void Speller::apply(const Preferences& preferences) { apply(preferences, nullptr); }

void Speller::apply(const Preferences& preferences, Budget* work) {
  if (!preferences.costs.empty()) set_costs(preferences.costs, preferences.costs_name);
  for (const std::string& entry : preferences.added) {
    const std::optional<spelling::ModelledWord> modelled = spelling::modelled_word(entry);
    // A slash may also be part of a word, as in km/h.
    add(modelled && modelled->is_certain ? modelled->word : entry);
    if (modelled) add_like(modelled->word, modelled->model, work);
  }
  for (const std::string& word : preferences.forbidden) forbid(word);
}

bool Speller::accepts_by_rules(std::string_view word) const {
  return std::ranges::any_of(parts_, [&](const SpellerPart& part) {
    return part.checker().accepts(word, !has_forbidden_ && &part == parts_.data());
  });
}

void Speller::check(std::string_view text, const spelling::OnWord& on_word, Budget* work) const {
  check(text, TextKind::kPlain, on_word, work);
}

void Speller::check(std::string_view text, TextKind kind, const spelling::OnWord& on_word,
                    Budget* work) const {
  std::vector<spelling::Checker> checkers;
  checkers.reserve(parts_.size());
  for (const SpellerPart& part : parts_) checkers.push_back(part.checker());
  Budget unlimited;
  check_text(checkers, text, kind, on_word, work != nullptr ? *work : unlimited);
}

std::vector<Misspelling> Speller::check(std::string_view text, Budget* work) const {
  std::vector<Misspelling> found;
  TextPosition position(text);
  const auto keep_if_wrong = [&](std::string_view word, bool is_right) {
    if (is_right) return;
    found.push_back(
        position.locate(static_cast<std::size_t>(word.data() - text.data()), word.size()));
  };
  check(text, keep_if_wrong, work);
  return found;
}

std::vector<std::string> Speller::suggest(std::string_view word, std::size_t limit,
                                          Budget* work) const {
  Budget unlimited;
  std::vector<spelling::Candidate> all;
  for (const SpellerPart& part : parts_) {
    std::ranges::move(spelling::suggest(part.checker(), part.error_model(), word, limit,
                                        work != nullptr ? *work : unlimited),
                      std::back_inserter(all));
  }
  return spelling::best_words(std::move(all), limit);
}

Correction Speller::correct(std::string_view word, std::size_t limit, Budget* work) const {
  if (work != nullptr) work->spend(kStepsToCheckAByte * (1 + word.size()) * parts_.size());
  return accepts(word) ? Correction{true} : Correction{false, suggest(word, limit, work)};
}

// With several dictionaries, the first that accepts the word explains it. Otherwise all do.
Explanation Speller::explain(std::string_view word, Budget* work) const {
  Budget unlimited;
  Explanation all;
  for (const SpellerPart& part : parts_) {
    const bool is_right =
        part.checker().accepts(word) || (!has_forbidden_ && part.language->words.contains(word));
    Explanation one = spelling::explain(*part.language, part.personal, word, is_right,
                                        work != nullptr ? *work : unlimited);
    if (parts_.size() > 1)
      one.reasons.insert(one.reasons.begin(),
                         "in " + printable(container_of(part.language->words).name()) + ":");
    if (is_right) return one;
    std::ranges::move(one.reasons, std::back_inserter(all.reasons));
  }
  return all;
}

std::vector<Reading> Speller::analyze(std::string_view word, Budget* work) const {
  Budget unlimited;
  return from_analyzers(parts_, [&](const spelling::Analyzer& analyzer) {
    return analyzer.analyze(word, work != nullptr ? *work : unlimited);
  });
}

std::vector<Form> Speller::forms(std::string_view lemma, Budget* work) const {
  Budget unlimited;
  return from_analyzers(parts_, [&](const spelling::Analyzer& analyzer) {
    return analyzer.forms(lemma, work != nullptr ? *work : unlimited);
  });
}

}  // namespace minlex
