#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "minlex/dictionary.h"
#include "minlex/matches.h"

namespace minlex {

namespace spelling {
struct SpellerPart;
}  // namespace spelling

// A word longer than this is accepted only if it is stored exactly as given, and it gets no
// suggestions.
inline constexpr std::size_t kMaxSpelledBytes = 300;
// The steps that a Budget is charged for each byte of a word that is checked.
inline constexpr std::uint64_t kStepsToCheckAByte = 4;

// What a text holds besides words. docs/markup.md says how each kind is read.
enum class TextKind : std::uint8_t {
  kPlain,       // URLs, mail addresses and numbers.
  kDocument,    // Also hashes, and the names of files, functions and options.
  kSourceCode,  // Also hashes, and identifiers, whose parts are checked.
};

// Checks spelling and suggests corrections, with any dictionary. A dictionary compiled from
// Hunspell files brings its own rules, and a dictionary with weights ranks frequent words higher.
// Text is UTF-8, in any normal form.
//
// Any number of threads may call the const functions of one speller. A copy has its own personal
// words and shares everything else. A speller keeps its dictionary open. A function that takes a
// Budget throws kLimit when the budget runs out; null means no limit.
class MINLEX_EXPORT Speller {
 public:
  explicit Speller(const Dictionary& dictionary);
  Speller(const Speller& other);
  Speller& operator=(const Speller& other);
  ~Speller();

  // Returns the first dictionary.
  const Dictionary& dictionary() const noexcept { return dictionary_; }
  // The speller then accepts what any of its dictionaries does, and merges their suggestions. Add
  // the dictionaries first: personal words and costs apply to those that the speller has by then.
  void add_dictionary(const Dictionary& dictionary);

  // These add a personal word to accept or to refuse. Personal words follow the usual case rules. A
  // forbidden word is refused even if it was also added.
  void add(std::string_view word);
  void forbid(std::string_view word);
  // Adds a personal word that takes the affixes of `model`. Returns false, and adds nothing, unless
  // the model is a stem of a dictionary that was compiled from Hunspell files.
  bool add_like(std::string_view word, std::string_view model, Budget* work = nullptr);
  // Sets the edit costs to those of the dictionary as changed by `text`, whose format
  // docs/spelling.md describes. Throws kBadInput, with `name` and the line number, if the text is
  // invalid.
  void set_costs(std::string_view text, std::string_view name);
  // Applies the added words, the forbidden words and the costs.
  void apply(const Preferences& preferences);
  void apply(const Preferences& preferences, Budget* work);

  // Returns whether one word is spelt correctly. Every word of the dictionary is accepted unless it
  // has been forbidden.
  bool accepts(std::string_view word) const {
    return (!has_forbidden_ && dictionary_.contains(word)) || accepts_by_rules(word);
  }

  // Returns the misspelt words of `text`, in order. URLs, mail addresses and numbers are skipped.
  std::vector<Misspelling> check(std::string_view text, Budget* work = nullptr) const;
  // Calls `on_word` for each word that is checked, right or wrong. Each word is a view into `text`.
  void check(std::string_view text,
             const std::function<void(std::string_view word, bool is_right)>& on_word,
             Budget* work = nullptr) const;
  void check(std::string_view text, TextKind kind,
             const std::function<void(std::string_view word, bool is_right)>& on_word,
             Budget* work = nullptr) const;

  // Returns up to `limit` likely corrections of `word`, best first and capitalized like `word`.
  // They never include `word` itself, and the result for a smaller limit is a prefix of the result
  // for a larger one. The search stops by itself after a fixed number of steps, which it spends
  // from `work`.
  std::vector<std::string> suggest(std::string_view word, std::size_t limit = 10,
                                   Budget* work = nullptr) const;
  // Checks `word` with accepts(), and calls suggest() only if the word is wrong.
  Correction correct(std::string_view word, std::size_t limit = 10, Budget* work = nullptr) const;

  // Says what accepts or refuses `word`: the stem and its affixes, the parts of a compound, a case
  // rule or a list.
  Explanation explain(std::string_view word, Budget* work = nullptr) const;

  // These two throw kUnsupported unless some dictionary has analyses. Their results are sorted
  // and distinct. analyze() also reads a word with capitals as the case rules allow.
  std::vector<Reading> analyze(std::string_view word, Budget* work = nullptr) const;
  // Returns the simple forms that have a reading with this lemma.
  std::vector<Form> forms(std::string_view lemma, Budget* work = nullptr) const;

 private:
  bool accepts_by_rules(std::string_view word) const;

  Dictionary dictionary_;
  std::vector<spelling::SpellerPart> parts_;  // One for each dictionary.
  bool has_forbidden_ = false;
};

}  // namespace minlex
