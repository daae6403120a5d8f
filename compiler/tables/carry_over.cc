#include "compiler/tables/carry_over.h"

#include <algorithm>
#include <array>

#include "compiler/tables/marks.h"
#include "compiler/tables/word_values.h"
#include "compiler/tables/word_weights.h"
#include "minlex/fuzzy.h"
#include "minlex/speller.h"
#include "runtime/internal/file_parts.h"
#include "runtime/spelling/internal/compound_test.h"

namespace minlex {
namespace {

std::string name_of(const Dictionary& dictionary) {
  return printable(container_of(dictionary).name());
}

// Calls use(word, its id in `words`, its id in `source`) for each word that both have.
void for_each_shared(const Dictionary& words, const Dictionary& source, const auto& use) {
  std::uint64_t old_id = 0;
  for (const std::string_view word : source.words()) {
    if (const auto id = words.id(word)) use(word, *id, old_id);
    ++old_id;
  }
}

bool has_in_any_case(const Dictionary& dictionary, std::string_view word) {
  return !fuzzy(dictionary, word, {{.ignore_case = true}, 1}).empty();
}

}  // namespace

std::vector<std::uint64_t> summed_weights(const Dictionary& words,
                                          std::span<const Dictionary> sources) {
  std::vector<std::uint64_t> weights(words.size());
  for (const Dictionary& source : sources) {
    const Weights& old = stored_weights(source);
    if (!old.exist()) continue;
    for_each_shared(words, source,
                    [&](std::string_view word, std::uint64_t id, std::uint64_t old_id) {
                      add_weight(weights[id], old.of(old_id), word);
                    });
  }
  return weights;
}

std::vector<std::string_view> carried_values(const Dictionary& words,
                                             std::span<const Dictionary> sources, Repeats repeats) {
  std::vector<std::string_view> values(words.size());
  for (const Dictionary& source : sources) {
    const Values& old = stored_values(source);
    if (!old.exist()) continue;
    for_each_shared(
        words, source, [&](std::string_view word, std::uint64_t id, std::uint64_t old_id) {
          const std::string_view value = old.of(old_id);
          std::string_view& kept = values[id];
          if (repeats != Repeats::kRefuse) {
            if (kept.data() == nullptr || repeats == Repeats::kLast) kept = value;
          } else if (kept.empty()) {
            // An empty value is no conflict: an earlier union may have given it to a word from a
            // plain list.
            kept = value;
          } else if (!value.empty() && value != kept) {
            const auto gave = [&](const Dictionary& one) {
              return one.info().has_values && one.get(word) == kept;
            };
            refuse_two_values(
                word, kept, value,
                name_of(*std::ranges::find_if(sources, gave)) + " and " + name_of(source) + ": ");
          }
        });
  }
  return values;
}

void amend_marks(Extras& extras, const Dictionary& words, std::span<const Dictionary> sources,
                 const ForEachWord& unwanted) {
  const auto found = std::ranges::find_if(
      sources, [](const Dictionary& one) { return one.info().has_spelling_rules; });
  if (found == sources.end()) return;
  const Dictionary& source = *found;
  const auto is_compound = spelling::compound_test(source);
  Marks marks = read_marks(source);
  std::erase_if(marks, [&](const auto& mark) {
    const auto& [word, traits] = mark;
    if ((traits & spelling::kForbidden) != 0) return words.contains(word);
    return (traits & spelling::kStandsForCapitals) != 0 && !has_in_any_case(words, word) &&
           has_in_any_case(source, word);
  });
  const auto forbid = [&](std::string_view word) {
    if (word.size() <= kMaxSpelledBytes && !words.contains(word) && is_compound(word)) {
      marks[std::string(word)] |= spelling::kForbidden;
    }
  };
  if (is_compound) {
    unwanted(forbid);
    if (source.size() != kUncountable) std::ranges::for_each(source.words(), forbid);
  }
  extras.set_section(format::kMarksSection, serialize_marks(marks));
}

}  // namespace minlex
