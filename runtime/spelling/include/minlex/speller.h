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
struct Language;
struct PersonalWords;
class ErrorModel;
}  // namespace spelling

// A longer word is accepted only if it is stored exactly so, and gets no suggestions.
inline constexpr std::size_t kMaxSpelledBytes = 300;
// What checking a word counts as, in a Budget.
inline constexpr std::uint64_t kStepsToCheckAByte = 4;

// Checks spelling and suggests corrections, with any dictionary. One compiled from Hunspell files
// brings its own rules, and one with weights ranks frequent words higher. Text is UTF-8, in any
// normal form.
//
// Any number of threads may use the const functions of one speller. A copy shares all but the
// personal words, and keeps the dictionary open.
class MINLEX_EXPORT Speller {
 public:
  explicit Speller(const Dictionary& dictionary);
  Speller(const Speller& other);
  Speller& operator=(const Speller& other);
  ~Speller();

  const Dictionary& dictionary() const noexcept { return dictionary_; }

  // Personal words follow the usual case rules. A forbidden one is refused even if it was added.
  void add(std::string_view word);
  void forbid(std::string_view word);
  // Replaces the costs of edits by those in `text`, which docs/spelling.md describes. Errors give
  // `name` and the line.
  void set_costs(std::string_view text, std::string_view name);
  // All three.
  void apply(const Preferences& preferences);

  // Whether one word is spelt right. Every word of the dictionary is, unless it was forbidden.
  bool accepts(std::string_view word) const {
    return (!has_forbidden_ && dictionary_.contains(word)) || accepts_by_rules(word);
  }

  // The words of a text that are not, in order. URLs, mail addresses and numbers are skipped.
  std::vector<Misspelling> check(std::string_view text, Budget* work = nullptr) const;
  // Tells of the right words too. Each is a view into `text`.
  void check(std::string_view text,
             const std::function<void(std::string_view word, bool is_right)>& on_word,
             Budget* work = nullptr) const;

  // What `word` was most likely meant to be, best first, in its capitalization. It is never `word`
  // itself, and a smaller limit gives the start of a larger one's answer. The search stops by
  // itself after a fixed number of steps, which it takes from `work`.
  std::vector<std::string> suggest(std::string_view word, std::size_t limit = 10,
                                   Budget* work = nullptr) const;
  // accepts(), and then suggest() if it does not.
  Correction correct(std::string_view word, std::size_t limit = 10, Budget* work = nullptr) const;

 private:
  bool accepts_by_rules(std::string_view word) const;

  Dictionary dictionary_;
  std::shared_ptr<const spelling::Language> language_;
  std::shared_ptr<const spelling::ErrorModel> errors_;
  std::unique_ptr<spelling::PersonalWords> personal_;
  bool has_forbidden_ = false;
};

}  // namespace minlex
