#include "runtime/spelling/check/case_rules.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <functional>
#include <vector>

#include "base/internal/utf8.h"
#include "runtime/internal/visit_layout.h"
#include "runtime/spelling/check/compounds.h"

namespace minlex::spelling {
namespace {

// Returns the letters that a Greek capital may stand for besides its own lower case. Capitals drop
// the accent, and where that would make a diphthong, the second vowel gains a diaeresis.
std::u32string_view greek_letters_behind(char32_t capital) {
  constexpr auto kLetters = std::to_array<std::u32string_view>(
      {U"ΑάΆ", U"ΕέΈ", U"ΗήΉ", U"ΙίΊ", U"ΟόΌ", U"ΥύΎ", U"ΩώΏ", U"Ϊΐι", U"Ϋΰυ", U"Σς"});
  for (const std::u32string_view letters : kLetters) {
    if (letters.front() == capital) return letters.substr(1);
  }
  return {};
}

// Returns whether some word of `graph` that `is_fit`, written in capitals, equals `capitals`. This
// is a depth-first search over the possible cases of each letter, which gives up after kMostTries
// steps.
template <Graph G>
bool has_in_any_case(const G& graph, std::string_view capitals, const Casing& casing,
                     const std::function<bool(std::string_view)>& is_fit) {
  constexpr std::size_t kMostTries = 10'000;
  struct Path {
    State state = 0;
    std::string_view rest;
    std::size_t size_before = 0;  // Of the word, before `last`.
    std::string last;
  };
  std::vector<Path> open{{graph.root(), capitals, 0, {}}};
  std::string word;
  for (std::size_t tries = 0; !open.empty() && tries < kMostTries; ++tries) {
    Path path = std::move(open.back());
    open.pop_back();
    word.resize(path.size_before);
    word += path.last;
    if (path.rest.empty() && graph.is_final(path.state) && is_fit(word)) return true;
    if (path.rest.empty()) continue;
    const auto go_on = [&](char32_t c, std::string_view left) {
      if (State state = path.state; walk(graph, state, to_utf8(c)))
        open.push_back({state, left, word.size(), to_utf8(c)});
    };
    if (path.rest.starts_with("SS")) go_on(U'ß', path.rest.substr(2));
    const char32_t c = take_character(path.rest);
    go_on(c, path.rest);
    if (casing.lower(c) != c) go_on(casing.lower(c), path.rest);
    if (c == 'I' && !casing.is_turkic()) go_on(U'ı', path.rest);
    if (!is_greek(c)) continue;
    for (const char32_t other : greek_letters_behind(c)) go_on(other, path.rest);
  }
  return false;
}

Verdict unless_it_keeps_case(Verdict verdict) {
  return verdict.has(kKeepsCase) ? Verdict() : verdict;
}

}  // namespace

Verdict CaseLookup::run() {
  if (trace_ != nullptr) [[unlikely]]
    trace_->push_back({TraceStep::Kind::kWhole, std::string(word_)});
  Verdict found;
  if (shape_ == Shape::kTitle) {
    found = find_capitalized(word_);
  } else if (shape_ == Shape::kUpper) {
    found = find_in_capitals();
  } else {
    found = find_with_optional_dot(word_);
    if (!found.is_word && !met_forbidden_ && shape_ == Shape::kMixedTitle)
      found = find_at_sentence_start();
  }
  return found.is_word ? found : Verdict{false, met_forbidden_ ? kForbidden : 0};
}

Verdict CaseLookup::find(std::string_view spelling) {
  Verdict found;
  if (!language_.rules.has(kRespelt)) {
    found = find_stored(spelling, spelling.data() == word_.data());
  } else if (const std::string stored = language_.stored_spelling(spelling);
             language_.own_spelling(stored) == spelling) {
    // The test keeps Ijs from passing as the title case of ijs, which starts with one letter.
    found = find_stored(stored, stored == word_);
  }
  if (trace_ != nullptr) [[unlikely]]
    trace_->push_back({TraceStep::Kind::kLookup, std::string(spelling), found});
  return found;
}

bool CaseLookup::is_personal_form(std::string_view spelling) const {
  if (!personal_.added.empty() && personal_.added.contains(spelling)) return true;
  if (personal_.stems.empty()) return false;
  const hunspell::Morphology& morphology = *language_.morphology();
  hunspell::StemPool pool;
  return std::ranges::any_of(
      morphology.derive(language_.own_spelling(spelling), pool, &personal_.stems),
      [&](const hunspell::Derivation& one) {
        return is_licensed(one) && is_whole_word(one, morphology.affixes().flags);
      });
}

Verdict CaseLookup::find_stored(std::string_view spelling, bool is_typed) {
  if (!personal_.forbidden.empty() && personal_.forbidden.contains(spelling)) {
    met_forbidden_ = true;
    return {};
  }
  const Traits marks = language_.marks_of(spelling);
  if (!(is_typed && is_absent_) && language_.words.contains(spelling)) {
    return {true, marks & (kKeepsCase | kNotSuggested)};
  }
  if (is_personal_form(spelling)) return {true};
  if ((marks & kForbidden) != 0) {
    met_forbidden_ = true;
    return {};
  }
  const bool is_typed_title = shape_ == Shape::kTitle && is_upper(first_character(spelling));
  if ((marks & kStandsForCapitals) != 0 && !is_typed_title) return {true, marks};
  return find_compound(language_, spelling, shape_ != Shape::kLower);
}

Verdict CaseLookup::find_with_dot(std::string_view spelling) {
  return had_dot_ ? find(std::string(spelling) + '.') : Verdict();
}

Verdict CaseLookup::find_with_optional_dot(std::string_view spelling) {
  const Verdict found = find(spelling);
  return found.is_word ? found : find_with_dot(spelling);
}

Verdict CaseLookup::find_in_capitals() {
  assert(shape_ == Shape::kUpper);
  const Casing& casing = language_.casing;
  Verdict found = find_with_optional_dot(word_);
  if (found.is_word) return found;
  const std::string lower = casing.lower(word_);
  // An initial İ is kept as it is, because lowering and capitalizing it again could turn it into I.
  const std::string title =
      word_.starts_with("İ") ? "İ" + lower.substr(1) : casing.capitalized(lower);
  found = find_after_apostrophe(lower);
  if (!found.is_word && language_.rules.has(kSharpS)) {
    found = find_with_sharp_s(lower);
    if (!found.is_word) found = find_with_sharp_s(title);
  }
  if (!found.is_word) found = find_capitalized(title);
  if (found.is_word || met_forbidden_) return found;
  found = find_in_any_case();
  if (found.is_word && trace_ != nullptr)
    trace_->push_back({TraceStep::Kind::kAnyCase, std::string(word_), found});
  return found;
}

// Lets IPod stand for iPod. In a Hunspell dictionary, the marks already cover this case and keep a
// name with a prefix from matching, so only the personal words are tried.
Verdict CaseLookup::find_at_sentence_start() {
  const bool has_marks = language_.words.info().has_spelling_rules;
  if (has_marks && personal_.added.empty()) return {};
  const std::string spelling = language_.casing.uncapitalized(word_);
  if (!has_marks) return find_with_optional_dot(spelling);
  return is_personal_form(language_.stored_spelling(spelling)) ? find(spelling) : Verdict();
}

// Lets SANT'ELIA stand for Sant'Elia.
Verdict CaseLookup::find_after_apostrophe(std::string_view lower) {
  const std::size_t apostrophe = lower.find('\'');
  if (apostrophe == std::string_view::npos || apostrophe + 1 == lower.size()) return {};
  const std::string spelling = std::string(lower.substr(0, apostrophe + 1)) +
                               language_.casing.capitalized(lower.substr(apostrophe + 1));
  const Verdict found = find(spelling);
  return found.is_word ? found : find(language_.casing.capitalized(spelling));
}

// Tries each way of writing ß for some of the first five "ss". Both take two bytes, so a
// replacement does not move the other offsets.
Verdict CaseLookup::find_with_sharp_s(std::string_view spelling) {
  constexpr unsigned kMostSharps = 5;
  std::array<std::size_t, kMostSharps> places{};
  unsigned count = 0;
  for (auto at = spelling.find("ss"); at != std::string_view::npos && count < kMostSharps;
       at = spelling.find("ss", at + 2)) {
    places[count++] = at;
  }
  for (unsigned chosen = (1U << count) - 1; chosen != 0; --chosen) {
    std::string variant(spelling);
    for (unsigned i = 0; i < count; ++i) {
      if (((chosen >> (count - 1 - i)) & 1U) != 0) variant.replace(places[i], 2, "ß");
    }
    if (const Verdict found = find_with_optional_dot(variant); found.is_word) return found;
  }
  return {};
}

// Lets IPOD stand for iPod in plain word lists and personal words, which have no marks to say so.
// The marks do not cover Greek capitals either.
Verdict CaseLookup::find_in_any_case() const {
  const auto may_change_case = [&](std::string_view word) {
    return (language_.marks_of(word) & kKeepsCase) == 0;
  };
  const auto is_in = [&](const auto& graph) {
    return has_in_any_case(graph, language_.stored_spelling(word_), language_.casing,
                           may_change_case);
  };
  if (!personal_.forbidden.empty() &&
      has_in_any_case(personal_.forbidden, language_.stored_spelling(word_), language_.casing,
                      [](std::string_view /*word*/) { return true; }))
    return {};
  const bool searches_words =
      !language_.words.info().has_spelling_rules || is_in_greek_capitals(word_);
  return {(!personal_.added.empty() && is_in(personal_.added)) ||
          (searches_words && visit_layout(language_.words, is_in))};
}

// Tries the title-case spelling `title`, and then the same with its first letter in lower case.
Verdict CaseLookup::find_capitalized(std::string_view title) {
  const Casing& casing = language_.casing;
  assert(shape_ == Shape::kTitle || shape_ == Shape::kUpper);
  const bool is_all_capitals = shape_ == Shape::kUpper;
  const auto if_case_allows = [&](Verdict found) {
    return is_all_capitals ? unless_it_keeps_case(found) : found;
  };
  Verdict found = if_case_allows(find(title));
  if (met_forbidden_) return {};
  const bool has_no_lower =
      title.starts_with("İ") && !casing.is_turkic() && language_.words.info().has_spelling_rules;
  if (found.is_word || has_no_lower) return found;
  const std::string lower = casing.uncapitalized(title);
  found = find_with_optional_dot(lower);
  if (!found.is_word) return if_case_allows(find_with_dot(title));
  // With CHECKSHARPS, KEEPCASE on a word with ß only rules out all capitals that keep the ß.
  const bool may_be_capitalized =
      !is_all_capitals && language_.rules.has(kSharpS) && lower.find("ß") != std::string::npos;
  return may_be_capitalized ? found : unless_it_keeps_case(found);
}

}  // namespace minlex::spelling
