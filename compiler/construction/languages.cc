#include "compiler/construction/languages.h"

#include <algorithm>

#include "automata/internal/side_by_side.h"
#include "compiler/input/internal/text_file.h"
#include "compiler/support/limits.h"
#include "minlex/automata.h"
#include "minlex/dictionary_automaton.h"
#include "minlex/text.h"
#include "minlex/unsorted_builder.h"

namespace minlex {
namespace {

using automata::Dfa;
using automata::Nfa;

// Throws if `nfa` accepts a word that is not UTF-8. Grammars need no such check, because they can
// spell only text.
void require_text(const Nfa& nfa, const std::string& name, const automata::Limits& limits) {
  const std::vector<automata::Symbol> alphabet = nfa.alphabet();
  if (alphabet.empty() || alphabet.back() < 0x80) return;
  require_byte_label(alphabet.back(), name + ": ");
  if (const auto word = find_word_only_in(nfa, thompson(automata::Regex("(?s).*")), limits)) {
    throw Error(
        ErrorCode::kBadInput,
        {name + ": its word " + quote(automata::to_text(*word).value_or("")) + " is not UTF-8",
         "; pass ", RemedySetting::kRaw, " to keep bytes, or ", RemedySetting::kCharacters,
         " if labels are code points"});
  }
}

Nfa read_languages(const Languages& languages, const InputOptions& input,
                   const automata::Limits& limits) {
  automata::Builder all(limits);
  for (const std::string& pattern : languages.patterns) {
    const Nfa nfa =
        thompson(automata::Regex(
                     pattern, {.notation = languages.notation, .normalizes = !input.raw}, limits),
                 limits);
    if (!input.raw && pattern.find("\\C") != std::string::npos)
      require_text(nfa, "pattern " + quote(pattern), limits);
    append_copy(all, nfa);
  }
  for (const std::string& path : languages.acceptors) {
    const TextFile file = read_automaton_file(path, input.encoding);
    Nfa nfa = trim(automata::read_att(file.text, file.name, languages.spelling).nfa);
    if (languages.spelling == automata::Spelling::kCharacters) {
      nfa = encode_utf8(nfa, limits);
    } else if (!input.raw) {
      require_text(nfa, printable(file.name), limits);
    }
    append_copy(all, nfa);
  }
  for (const std::string& path : languages.grammars) {
    const TextFile file = read_automaton_file(path, input.encoding);
    append_copy(all,
                automata::read_grammar(input.raw ? file.text : composed(file.text), file.name));
  }
  return all.build();
}

Dictionary in_memory(const Dawg& dawg) {
  return Dictionary::from_bytes(dawg.serialize(), {.verify_checksum = false});
}

// Concatenating pieces that are in NFC can give a word that is not, and no query would find that
// word. So if the language may have a character above U+02FF, its words are listed and normalized
// as those of a word list are. A language that is too large to list is returned unchanged.
Dfa normalize_words(const Dfa& dfa) {
  constexpr std::uint64_t kMostWordsToList = 1'000'000;
  constexpr std::uint64_t kMostBytesToList = 32 * kMostWordsToList;
  const auto leads_high_character = [](automata::Symbol byte) {
    return byte >= 0xCC && byte <= 0xFF;
  };
  if (std::ranges::none_of(dfa.alphabet(), leads_high_character)) return dfa;
  const Dawg dawg = Dawg::from_automaton(dfa);
  if (dawg.word_count() > kMostWordsToList) return dfa;
  const Dictionary dictionary = in_memory(dawg);
  UnsortedBuilder builder(dictionary);
  std::string scratch;
  std::size_t bytes = 0;
  for (const std::string_view word : dictionary.words()) {
    bytes += word.size();
    if (bytes > kMostBytesToList) return dfa;
    const std::string_view normalized = to_nfc(word, scratch);
    if (normalized.data() == word.data()) continue;
    builder.remove(word);
    builder.add(normalized);
  }
  return to_automaton(builder.snapshot());
}

}  // namespace

Dfa build_languages(const Languages& languages, const InputOptions& input,
                    const automata::Limits& limits) {
  Nfa nfa = read_languages(languages, input, limits);
  if (!nfa.is_deterministic()) nfa = reduce_by_equivalence(nfa, automata::Side::kBoth, limits);
  const Dfa dfa = determinize(nfa, limits);
  return input.raw ? dfa : normalize_words(dfa);
}

Dfa to_automaton(const Dawg& dawg) { return to_automaton(in_memory(dawg)); }

}  // namespace minlex
