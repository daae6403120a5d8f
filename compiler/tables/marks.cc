#include "compiler/tables/marks.h"

#include <algorithm>
#include <string>

#include "automata/internal/side_by_side.h"
#include "base/text/internal/letters.h"
#include "compiler/construction/change_words.h"
#include "compiler/construction/differences.h"
#include "minlex/automata/operations.h"
#include "minlex/automata/spelling.h"
#include "minlex/dictionary_automaton.h"
#include "minlex/fuzzy.h"
#include "minlex/speller.h"
#include "minlex/unsorted_builder.h"
#include "runtime/internal/file_parts.h"
#include "runtime/spelling/internal/compound_test.h"
#include "runtime/spelling/internal/rules.h"

namespace minlex {
namespace {

using automata::Dfa;
using spelling::kForbidden;
using spelling::Traits;

// Looking at more words than this, one by one, would take minutes.
constexpr std::uint64_t kMostToList = 100'000'000;

// Returns the marks that would forbid each of the words.
Dfa forbidding(const Dictionary& words) {
  constexpr Traits kMarkTraits = 16;
  const Dfa plain = to_automaton(words);
  automata::Builder builder;
  append_copy(builder, plain, {.initial = true, .final = false});
  const automata::State before_traits = builder.add_state();
  const automata::State end = builder.add_state(true);
  for (Traits traits = kForbidden; traits < kMarkTraits; traits += 2)
    builder.add_arc(before_traits, traits, end);
  for (automata::State state = 0; state < plain.size(); ++state) {
    if (plain.is_final(state) && plain.next(state, spelling::kEndOfSpelling) == automata::kNone)
      builder.add_arc(state, spelling::kEndOfSpelling, before_traits);
  }
  return Dfa(builder.build());
}

// Returns the union of the marks, without those that forbid one of the words.
Dictionary united_marks(std::span<const Dictionary> all, const Dictionary& words,
                        const Workspace& workspace) {
  if (all.empty()) return Dictionary::from_bytes(UnsortedBuilder().snapshot().serialize());
  std::uint64_t bytes = Workspace::bytes_to_join(words.info().states, words.info().transitions) / 2;
  for (const Dictionary& marks : all) {
    if (marks.size() == kUncountable) container_of(marks).damaged("endless marks");
    bytes += Workspace::bytes_to_join(marks.info().states, marks.info().transitions);
  }
  workspace.require(bytes, 1);
  constexpr automata::Limits kUnlimited = automata::Limits::none();
  Dfa united = to_automaton(all[0]);
  for (const Dictionary& marks : all.subspan(1))
    united = unite(united, to_automaton(marks), kUnlimited);
  return Dictionary::from_bytes(
      Dawg::from_automaton(subtract(united, forbidding(words), kUnlimited)).serialize());
}

bool has_in_any_case(const Dictionary& dictionary, std::string_view word) {
  return !fuzzy(dictionary, word, {{.ignore_case = true}, 1}).empty();
}

// Collects the marks to add and to drop because of the words that are gone.
class MarkChanges {
 public:
  MarkChanges(const Dictionary& marks, const Dictionary& words) : marks_(marks), words_(words) {}

  void note_removals(const Dictionary& source, const ForEachWord& unwanted) {
    const auto is_compound = spelling::compound_test(source);
    const auto forbid = [&](std::string_view word) {
      if (!is_compound || word.size() > kMaxSpelledBytes || words_.contains(word) ||
          !is_compound(word))
        return;
      const Traits traits = traits_of(word);
      if ((traits & kForbidden) != 0) return;
      dropped_.add(entry_of(word, traits));
      added_.add(entry_of(word, traits | kForbidden));
    };
    if (is_compound) unwanted(forbid);
    if (!is_compound && marks_.size() == 0) return;
    const std::uint64_t least_removed = source.size() - std::min(source.size(), words_.size());
    const bool lists_marks =
        source.size() == kUncountable || (!is_compound && marks_.size() < least_removed);
    if ((lists_marks ? marks_.size() : least_removed) > kMostToList) refuse(source);
    if (lists_marks) {
      for (const std::string_view entry : marks_.words())
        drop_if_stale(entry.substr(0, entry.rfind('\xFF')), source);
      return;
    }
    std::uint64_t count = 0;
    for_each_difference(source, words_, false, [&](std::string_view word, bool /*is_in_source*/) {
      if (++count > kMostToList) refuse(source);
      forbid(word);
      if (shape_of(word) == Shape::kLower) return true;
      // A stand-in is spelt like its word in another case.
      for (const std::string_view entry :
           with_similar_prefix(marks_, std::string(word) + '\xFF', {.ignore_case = true}))
        drop_if_stale(entry.substr(0, entry.rfind('\xFF')), source);
      return true;
    });
  }

  Dawg apply(const Workspace& workspace) const {
    return change_words(marks_, added_.snapshot(), dropped_.snapshot(), workspace).result;
  }

 private:
  [[noreturn]] static void refuse(const Dictionary& source) {
    throw Error(
        ErrorCode::kLimit,
        {printable(container_of(source).name()) +
             ": its spelling rules cannot be adjusted to the loss of over 100 million words",
         "; make it a plain list first", ", with ", RemedySetting::kRecompiling});
  }

  static std::string entry_of(std::string_view word, Traits traits) {
    return std::string(word) + static_cast<char>(spelling::kEndOfSpelling) +
           static_cast<char>(traits);
  }

  Traits traits_of(std::string_view word) const {
    Cursor cursor = marks_.cursor();
    const bool is_marked = cursor.step(word) &&
                           cursor.step(static_cast<char>(spelling::kEndOfSpelling)) &&
                           cursor.to_first_child();
    return is_marked ? static_cast<std::uint8_t>(cursor.last_byte()) : 0;
  }

  void drop_if_stale(std::string_view spelling, const Dictionary& source) {
    const Traits traits = traits_of(spelling);
    if ((traits & (spelling::kStandsForCapitals | kForbidden)) == spelling::kStandsForCapitals &&
        !has_in_any_case(words_, spelling) && has_in_any_case(source, spelling))
      dropped_.add(entry_of(spelling, traits));
  }

  const Dictionary& marks_;
  const Dictionary& words_;
  UnsortedBuilder added_;
  UnsortedBuilder dropped_;
};

}  // namespace

void amend_marks(Extras& extras, const Dictionary& words, std::span<const Dictionary> sources,
                 const ForEachWord& unwanted, const Workspace& workspace,
                 const std::optional<Dictionary>& more) {
  const auto has_rules = [](const Dictionary& one) { return one.info().has_spelling_rules; };
  if (std::ranges::none_of(sources, has_rules)) return;
  std::vector<Dictionary> all;
  for (const Dictionary& source : sources) {
    if (const auto marks = inner_dictionary(source, format::kMarksSection)) all.push_back(*marks);
  }
  if (more) all.push_back(*more);
  const Dictionary marks = united_marks(all, words, workspace);
  MarkChanges changes(marks, words);
  for (const Dictionary& source : sources) {
    if (has_rules(source)) changes.note_removals(source, unwanted);
  }
  const Dawg amended = changes.apply(workspace);
  extras.set_section(format::kMarksSection,
                     amended.word_count() == 0 ? std::vector<std::byte>() : amended.serialize());
}

}  // namespace minlex
