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

Dictionary no_marks() { return Dictionary::from_bytes(UnsortedBuilder().snapshot().serialize()); }

// Returns the union of the marks, without those that forbid one of the words.
Dictionary united_marks(std::span<const Dictionary> all, const Dictionary& words,
                        const Workspace& workspace) {
  if (all.empty()) return no_marks();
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

Traits traits_in(const Dictionary& marks, std::string_view spelling) {
  Cursor cursor = marks.cursor();
  const bool is_marked = cursor.step(spelling) &&
                         cursor.step(static_cast<char>(spelling::kEndOfSpelling)) &&
                         cursor.to_first_child();
  return is_marked ? static_cast<std::uint8_t>(cursor.last_byte()) : 0;
}

std::string_view spelling_in(std::string_view entry) {
  return entry.substr(0, entry.rfind('\xFF'));
}

// Collects new traits for some spellings, as entries to add to the marks and to drop from them.
class MarkEdits {
 public:
  explicit MarkEdits(const Dictionary& marks) : marks_(marks) {}

  Traits traits_of(std::string_view spelling) const { return traits_in(marks_, spelling); }
  void set(std::string_view spelling, Traits traits) {
    const Traits old = traits_of(spelling);
    if (traits == old) return;
    const std::string start = std::string(spelling) + static_cast<char>(spelling::kEndOfSpelling);
    dropped_.add(start + static_cast<char>(old));
    if (traits != 0) added_.add(start + static_cast<char>(traits));
  }

  void store_in(Extras& extras, const Workspace& workspace) const {
    const Dawg marks =
        change_words(marks_, added_.snapshot(), dropped_.snapshot(), workspace).result;
    extras.set_section(format::kMarksSection,
                       marks.word_count() == 0 ? std::vector<std::byte>() : marks.serialize());
  }

 private:
  const Dictionary& marks_;
  UnsortedBuilder added_;
  UnsortedBuilder dropped_;
};

// The same calls for a changed dictionary, whose marks are its file's and those of its changes.
struct LiveMarkEdits {
  Traits traits_of(std::string_view spelling) const {
    if (const auto edit = edits.find(spelling); edit != edits.end()) return edit->second;
    const auto earlier = changed != nullptr ? changed->changes->marks_of(spelling) : std::nullopt;
    return earlier ? *earlier : traits_in(marks, spelling);
  }
  void set(std::string_view spelling, Traits traits) {
    edits[std::string(spelling)] = static_cast<std::uint8_t>(traits);
  }

  const Dictionary& marks;
  const ChangedWords* changed;
  ChangedMarks edits;
};

// The rules for the marks of words that are gone from `source`. `words` returns those that are
// left.
template <typename Edits>
struct Removals {
  // The rules must not go on accepting the word as a compound.
  void forbid(std::string_view word) const {
    if (!is_compound || word.size() > kMaxSpelledBytes || !is_compound(word) ||
        words().contains(word))
      return;
    const Traits traits = edits.traits_of(word);
    if ((traits & kForbidden) == 0) edits.set(word, traits | kForbidden);
  }

  // A stand-in is spelt like its word in another case.
  void drop_stand_ins(std::string_view word) const {
    if (shape_of(word) == Shape::kLower) return;
    for (const std::string_view entry :
         with_similar_prefix(marks, std::string(word) + '\xFF', {.ignore_case = true}))
      drop_if_stale(spelling_in(entry));
  }

  void drop_if_stale(std::string_view spelling) const {
    const Traits traits = edits.traits_of(spelling);
    if ((traits & (spelling::kStandsForCapitals | kForbidden)) == spelling::kStandsForCapitals &&
        !has_in_any_case(words(), spelling) && has_in_any_case(source, spelling))
      edits.set(spelling, 0);
  }

  Edits& edits;
  const Dictionary& marks;
  const Dictionary& source;
  std::function<Dictionary()> words;
  std::function<bool(std::string_view)> is_compound = spelling::compound_test(source);
};

[[noreturn]] void refuse_many_removals(const Dictionary& source) {
  throw Error(ErrorCode::kLimit,
              {printable(container_of(source).name()) +
                   ": its spelling rules cannot be adjusted to the loss of over 100 million words",
               "; make it a plain list first", ", with ", RemedySetting::kRecompiling});
}

// Applies the rules to each word that is gone, or to each mark if those are fewer.
void note_removals(const Removals<MarkEdits>& removals, const ForEachWord& unwanted) {
  const Dictionary& source = removals.source;
  const Dictionary& marks = removals.marks;
  const Dictionary words = removals.words();
  if (removals.is_compound) unwanted([&](std::string_view word) { removals.forbid(word); });
  if (!removals.is_compound && marks.size() == 0) return;
  const std::uint64_t least_removed = source.size() - std::min(source.size(), words.size());
  const bool lists_marks =
      source.size() == kUncountable || (!removals.is_compound && marks.size() < least_removed);
  if ((lists_marks ? marks.size() : least_removed) > kMostToList) refuse_many_removals(source);
  if (lists_marks) {
    for (const std::string_view entry : marks.words()) removals.drop_if_stale(spelling_in(entry));
    return;
  }
  std::uint64_t count = 0;
  for_each_difference(source, words, false, [&](std::string_view word, bool /*is_in_source*/) {
    if (++count > kMostToList) refuse_many_removals(source);
    removals.forbid(word);
    removals.drop_stand_ins(word);
    return true;
  });
}

Dictionary marks_in(const Dictionary& source) {
  const std::optional<Dictionary> marks = inner_dictionary(source, format::kMarksSection);
  return marks ? *marks : no_marks();
}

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
  MarkEdits edits(marks);
  for (const Dictionary& source : sources) {
    if (has_rules(source)) note_removals({edits, marks, source, [&] { return words; }}, unwanted);
  }
  edits.store_in(extras, workspace);
}

ChangedMarks marks_after(const Dictionary& before, const std::function<Dictionary()>& after,
                         std::span<const std::string_view> added,
                         std::span<const std::string_view> removed) {
  const Dictionary marks = marks_in(before);
  LiveMarkEdits live{marks, changes_of(before)};
  for (const std::string_view word : added) {
    if ((live.traits_of(word) & kForbidden) != 0 && after().contains(word)) live.set(word, 0);
  }
  if (removed.empty()) return std::move(live.edits);
  const Removals<LiveMarkEdits> removals{live, marks, before, after};
  for (const std::string_view word : removed) {
    removals.forbid(word);
    removals.drop_stand_ins(word);
  }
  return std::move(live.edits);
}

void replace_marks(Extras& extras, const Dictionary& source, const ChangedMarks& changes,
                   const Workspace& workspace) {
  if (changes.empty()) return;
  const Dictionary marks = marks_in(source);
  MarkEdits edits(marks);
  for (const auto& [spelling, traits] : changes) edits.set(spelling, traits);
  edits.store_in(extras, workspace);
}

}  // namespace minlex
