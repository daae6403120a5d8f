#include "minlex/speller.h"

#include "runtime/internal/text_position.h"
#include "runtime/spelling/analysis/analyzer.h"
#include "runtime/spelling/analysis/explain.h"
#include "runtime/spelling/check/text_checker.h"
#include "runtime/spelling/internal/modelled_word.h"
#include "runtime/spelling/morphology/personal_stems.h"
#include "runtime/spelling/suggest/suggest.h"

namespace minlex {

using spelling::Checker;

Speller::Speller(const Dictionary& dictionary)
    : dictionary_(dictionary),
      language_(std::make_shared<const spelling::Language>(dictionary)),
      errors_(std::make_shared<const spelling::ErrorModel>(*language_, spelling::EditCosts())),
      analyzer_(std::make_shared<const spelling::Analyzer>(*language_)),
      personal_(std::make_unique<spelling::PersonalWords>()) {}

Speller::Speller(const Speller& other)
    : dictionary_(other.dictionary_),
      language_(other.language_),
      errors_(other.errors_),
      analyzer_(other.analyzer_),
      personal_(std::make_unique<spelling::PersonalWords>(*other.personal_)),
      has_forbidden_(other.has_forbidden_) {}

Speller& Speller::operator=(const Speller& other) {
  if (this == &other) return *this;
  *personal_ = *other.personal_;
  dictionary_ = other.dictionary_;
  language_ = other.language_;
  errors_ = other.errors_;
  analyzer_ = other.analyzer_;
  has_forbidden_ = other.has_forbidden_;
  return *this;
}

Speller::~Speller() = default;

void Speller::add(std::string_view word) { personal_->added.add(language_->stored_form(word)); }

void Speller::forbid(std::string_view word) {
  personal_->forbidden.add(language_->stored_form(word));
  has_forbidden_ = true;
}

void Speller::set_costs(std::string_view text, std::string_view name) {
  errors_ =
      std::make_shared<const spelling::ErrorModel>(*language_, spelling::read_costs(text, name));
}

bool Speller::add_like(std::string_view word, std::string_view model, Budget* work) {
  Budget unlimited;
  return spelling::add_like(*language_, word, model, *personal_,
                            work != nullptr ? *work : unlimited);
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
  return Checker(*language_, *personal_).accepts(word, !has_forbidden_);
}

void Speller::check(std::string_view text, const spelling::OnWord& on_word, Budget* work) const {
  Budget unlimited;
  check_text(Checker(*language_, *personal_), text, on_word, work != nullptr ? *work : unlimited);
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
  return spelling::suggest(Checker(*language_, *personal_), *errors_, word, limit,
                           work != nullptr ? *work : unlimited);
}

Correction Speller::correct(std::string_view word, std::size_t limit, Budget* work) const {
  if (work != nullptr) work->spend(kStepsToCheckAByte * (1 + word.size()));
  return accepts(word) ? Correction{true} : Correction{false, suggest(word, limit, work)};
}

Explanation Speller::explain(std::string_view word, Budget* work) const {
  Budget unlimited;
  return spelling::explain(*language_, *personal_, word, accepts(word),
                           work != nullptr ? *work : unlimited);
}

std::vector<Reading> Speller::analyze(std::string_view word, Budget* work) const {
  Budget unlimited;
  return analyzer_->analyze(word, work != nullptr ? *work : unlimited);
}

std::vector<Form> Speller::forms(std::string_view lemma, Budget* work) const {
  Budget unlimited;
  return analyzer_->forms(lemma, work != nullptr ? *work : unlimited);
}

}  // namespace minlex
