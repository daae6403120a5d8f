#include "runtime/spelling/analysis/explain.h"

#include <algorithm>
#include <span>
#include <string>

#include "minlex/speller.h"
#include "runtime/spelling/analysis/describe.h"
#include "runtime/spelling/check/checker.h"
#include "runtime/spelling/check/compounds.h"

namespace minlex::spelling {
namespace {

using hunspell::Derivation;

class Explainer {
 public:
  Explainer(const Language& language, const PersonalWords& personal, Budget& work)
      : language_(language), personal_(personal), morphology_(language.morphology()), work_(work) {}

  std::vector<std::string> run(std::string_view word, bool is_right) {
    if (language_.words.contains(word) && is_right) {
      explain_found(word);
    } else if (word.size() > kMaxSpelledBytes) {
      say("it is over " + std::to_string(kMaxSpelledBytes) +
          " bytes long, so only the word list itself is tried");
    } else {
      explain_by_trace(word, is_right);
    }
    return std::move(reasons_);
  }

 private:
  using Steps = std::span<const TraceStep>;

  void say(std::string reason) {
    if (std::ranges::count(reasons_, reason) == 0) reasons_.push_back(std::move(reason));
  }
  std::string shown(std::string_view own) const { return quote(language_.stored_spelling(own)); }

  void explain_by_trace(std::string_view word, bool is_right) {
    Trace trace;
    Checker(language_, personal_, &trace).accepts(word);
    if (trace.empty())
      return say(word.empty() ? "an empty text is always accepted"
                              : "numbers and dots are always accepted");
    const std::string stored = language_.stored_form(word);
    if (stored != word) say("it is read as " + quote(stored));
    std::vector<Steps> wholes;
    for (auto start = trace.begin(); start != trace.end();) {
      const auto end = std::find_if(start + 1, trace.end(), [](const TraceStep& step) {
        return step.kind == TraceStep::Kind::kWhole;
      });
      wholes.emplace_back(std::exchange(start, end), end);
    }
    if (!is_right || wholes.size() == 1) explain_whole(wholes.front());
    if (wholes.size() == 1) return;
    if (wholes[1][0].text.size() < wholes[0][0].text.size() &&
        wholes[0][0].text.find(wholes[1][0].text) != std::string::npos)
      say(is_right ? "it breaks into pieces that are right"
                   : "it does not break into pieces that are all right");
    for (const Steps steps : std::span(wholes).subspan(1)) {
      if (!is_right || is_accepted(steps)) explain_whole(steps);
    }
  }

  bool is_accepted(Steps steps) const {
    return Checker(language_, personal_)
               .judge_whole(language_.stored_spelling(steps[0].text))
               .is_word ||
           (steps.back().verdict.is_word && steps.back().text.ends_with('.'));
  }

  // The first step names the text, and the others are its lookups.
  void explain_whole(Steps steps) {
    const std::string& text = steps[0].text;
    if (is_accepted(steps)) {
      const TraceStep& found = steps.back();
      if (found.kind == TraceStep::Kind::kAnyCase)
        return say("case rule: " + shown(text) + " is a listed word written in capitals");
      const std::string stored = language_.stored_spelling(found.text);
      const bool is_stand_in = !language_.words.contains(stored) &&
                               (language_.marks_of(stored) & kStandsForCapitals) != 0;
      if (found.text != text && found.text != text + '.' && !is_stand_in)
        say("case rule: " + shown(text) + " may stand for " + shown(found.text));
      return explain_found(stored);
    }
    const std::size_t said = reasons_.size();
    for (const TraceStep& step : steps.subspan(1)) {
      if (step.verdict.is_word && step.verdict.has(kKeepsCase)) {
        say("case rule: " + shown(step.text) + " has KEEPCASE, so it may not be written " +
            shown(text));
      } else if (!step.verdict.is_word) {
        explain_absent(step.text);
      }
    }
    const std::string title = language_.casing.capitalized(text);
    if (title != text && language_.words.contains(language_.stored_spelling(title)))
      say("case rule: the dictionary has " + shown(title) + ", whose capital is required");
    if (reasons_.size() != said) return;
    say(shown(text) + " is not in the dictionary" +
        (language_.compounds ? ", and is no compound that the rules allow" : ""));
  }

  std::vector<Derivation> derive(std::string_view own,
                                 const hunspell::PersonalStems* stems = nullptr) {
    work_.spend(kStepsToDerive);
    return morphology_ != nullptr ? morphology_->derive(own, pool_, stems)
                                  : std::vector<Derivation>();
  }

  // Returns whether any of the derivations makes a word.
  bool say_derivations(const std::string& subject, const std::vector<Derivation>& derivations) {
    bool has_any = false;
    for (const Derivation& one : derivations) {
      if (!makes_word(one, morphology_->affixes())) continue;
      has_any = true;
      say(subject + " is " + describe(one, language_));
    }
    return has_any;
  }

  void explain_found(std::string_view stored) {
    const std::string own = language_.own_spelling(stored);
    const Traits marks = language_.marks_of(stored);
    std::vector<std::string_view> parts;
    if (language_.words.contains(stored)) {
      if (!say_derivations(quote(stored), derive(own)))
        say(quote(stored) + " is listed in the dictionary");
      if ((marks & kNotSuggested) != 0) say("it is never suggested");
    } else if (say_derivations(quote(stored), derive(own, &personal_.stems))) {
      say("that stem is in the personal list, with a model");
    } else if (personal_.added.contains(stored)) {
      say(quote(stored) + " is in the personal list");
    } else if ((marks & kStandsForCapitals) != 0) {
      say("case rule: a word with capitals inside it may be written all in capitals");
    } else if (find_compound(language_, stored, true, &parts).is_word) {
      explain_compound(stored, parts);
    }
  }

  void explain_compound(std::string_view stored, std::span<const std::string_view> parts) {
    std::string joined;
    for (const std::string_view part : parts) joined += (joined.empty() ? "" : " + ") + quote(part);
    say(quote(stored) + " is a compound of " + joined);
    for (std::size_t index = 0; index < parts.size() && morphology_ != nullptr; ++index) {
      work_.spend(kStepsToDerive);
      const std::string own = language_.own_spelling(parts[index]);
      const auto all = derivations_of_part(*morphology_, own, index, parts.size(), pool_);
      if (!all.empty())
        say("the part " + quote(parts[index]) + " is " + describe(all[0], language_));
    }
  }

  void explain_absent(std::string_view own) {
    constexpr std::size_t kMostObstacles = 3;
    const std::string stored = language_.stored_spelling(own);
    if (personal_.forbidden.contains(stored))
      return say(quote(stored) + " is forbidden by the personal list");
    if ((language_.marks_of(stored) & kForbidden) != 0)
      say(quote(stored) + " is forbidden by the dictionary");
    std::vector<Derivation> all = derive(own);
    // Where the flags allow a derivation, those that they do not allow are beside the point.
    if (std::ranges::any_of(all, hunspell::is_licensed))
      std::erase_if(all, [](const Derivation& one) { return !is_licensed(one); });
    const bool is_forbidden = std::ranges::any_of(all, [&](const Derivation& one) {
      return (traits_of(*one.stem, morphology_->affixes()) & kForbidden) != 0;
    });
    all.resize(std::min(all.size(), kMostObstacles));
    for (const Derivation& one : all) {
      const hunspell::AffixRules& affixes = morphology_->affixes();
      if (makes_word(one, affixes) && is_forbidden) continue;
      say(quote(stored) + " would be " + describe(one, language_) + ", but " +
          (makes_word(one, affixes) ? "it was removed from the dictionary"
                                    : describe_obstacle(one, affixes)));
    }
  }

  const Language& language_;
  const PersonalWords& personal_;
  const hunspell::Morphology* morphology_;
  Budget& work_;
  hunspell::StemPool pool_;
  std::vector<std::string> reasons_;
};

}  // namespace

Explanation explain(const Language& language, const PersonalWords& personal, std::string_view word,
                    bool is_right, Budget& work) {
  work.spend(kStepsToCheckAByte * (1 + word.size()));
  return {is_right, Explainer(language, personal, work).run(word, is_right)};
}

}  // namespace minlex::spelling
