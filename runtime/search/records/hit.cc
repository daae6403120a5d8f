#include "runtime/search/records/hit.h"

#include <algorithm>

#include "base/text/internal/name_letters.h"
#include "runtime/internal/record_text.h"

namespace minlex::records {
namespace {

// Names are counted in the order of the search columns, as the compiler lists them.
void find_name(const Scope& scope, std::uint64_t number, SearchHit& hit) {
  for (const std::string& title : scope.dictionary.info().search_columns) {
    scope.work.spend(1 + (hit.record.size() / 8));
    for_each_name(json_member(hit.record, title), scope.index.alias_separator(),
                  [&](std::string_view name) {
                    if (number-- == 0) hit.name = name;
                  });
    if (hit.name.empty()) continue;
    hit.field = title;
    return;
  }
}

// Returns the part of `name` that folds to so many bytes, from the start of this word on.
Highlight highlight_of(std::string_view name, std::uint64_t word, std::size_t bytes) {
  Highlight highlight;
  std::uint64_t words_begun = 0;
  for_each_name_letter(name, [&](const NameLetter& letter) {
    if (letter.starts_word && words_begun++ == word)
      highlight.start = static_cast<std::uint32_t>(letter.start);
    if (words_begun <= word) return true;
    highlight.end = static_cast<std::uint32_t>(letter.end);
    bytes -= std::min(bytes, utf8_size(letter.letter));
    return bytes != 0;
  });
  // A vowel sign cannot be drawn apart from its letter.
  for (std::string_view rest = name.substr(highlight.end);
       !rest.empty() && (rest.front() & 0x80) != 0 && is_combining_mark(take_character(rest));)
    highlight.end = static_cast<std::uint32_t>(name.size() - rest.size());
  return highlight;
}

// One character may fold to several words, so two highlights may overlap.
void sort_and_join(std::vector<Highlight>& highlights) {
  std::ranges::sort(highlights, {}, &Highlight::start);
  for (std::size_t index = highlights.size(); index-- > 1;) {
    if (highlights[index].start >= highlights[index - 1].end) continue;
    highlights[index - 1].end = std::max(highlights[index - 1].end, highlights[index].end);
    highlights.erase(highlights.begin() + static_cast<std::ptrdiff_t>(index));
  }
}

}  // namespace

SearchHit make_hit(const Scope& scope, const RankedRow& ranked, IdRange name,
                   std::span<const Placement> placements) {
  constexpr std::uint64_t kStepsToKeepAHit = 64;
  SearchHit hit{.record = scope.index.record(ranked.row), .distance = ranked.rank.distance};
  scope.work.spend(kStepsToKeepAHit + (hit.record.size() / 2));
  find_name(scope, scope.index.names_before(name.begin, scope.work), hit);
  for (const Placement& placement : placements) {
    if (placement.bytes != 0)
      hit.highlights.push_back(
          highlight_of(hit.name, placement.positions.begin - name.begin, placement.bytes));
  }
  if (hit.highlights.size() > 1) sort_and_join(hit.highlights);
  return hit;
}

}  // namespace minlex::records
