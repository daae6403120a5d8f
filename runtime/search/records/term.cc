#include "runtime/search/records/term.h"

#include <algorithm>

#include "runtime/internal/visit_layout.h"
#include "runtime/search/records/term_search.h"

namespace minlex::records {

std::span<const TermMatch> Term::find(Effort effort) {
  if (has_tried(effort)) return {};
  tried_ = effort;
  const std::size_t known = matches_.all.size();
  visit_layout(scope_->dictionary, [&]<Layout L>(const L& layout) {
    // A dictionary of records is neither linked nor changed.
    if constexpr (!std::is_same_v<L, LinkedLayout> && !std::is_same_v<L, ChangedLayout>)
      TermSearch<L>(layout, *scope_, letters_, cuts_, extent_, matches_).run(effort);
  });
  return matches().subspan(known);
}

void Term::add_postings(unsigned distance, std::vector<IdRange>& postings) const {
  for (const TermMatch& match : matches_.all) {
    if (match.distance == distance) postings.push_back(match.postings);
  }
}

bool Term::is_at(const TermMatch& match, std::uint64_t position) const noexcept {
  for (const std::uint64_t word : std::span(matches_.paths).subspan(match.path, match.words - 1)) {
    if (scope_->index.token(position++) != (word * kEndings) + kGoesOn) return false;
  }
  const std::uint64_t word = scope_->index.token(position) / kEndings;
  return word >= match.last_word.begin && word < match.last_word.end;
}

void join_ranges(std::vector<IdRange>& ranges) {
  std::ranges::sort(ranges, {}, &IdRange::begin);
  std::size_t count = 0;
  for (const IdRange range : ranges) {
    if (count != 0 && range.begin <= ranges[count - 1].end) {
      ranges[count - 1].end = std::max(ranges[count - 1].end, range.end);
    } else {
      ranges[count++] = range;
    }
  }
  ranges.resize(count);
}

}  // namespace minlex::records
