#include "compiler/tables/carry_over.h"

#include <algorithm>

#include "compiler/tables/word_values.h"
#include "compiler/tables/word_weights.h"
#include "runtime/internal/file_parts.h"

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

}  // namespace minlex
