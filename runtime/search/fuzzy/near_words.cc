// With a fuzzy index, the search is that of Mihov and Schulz, "Fast approximate search in large
// dictionaries" (2004). The query is cut in two. If a word is k edits away, then the first part has
// at most k / 2 of them or the second has fewer than the rest. One search reads forward and another
// backward, and each starts with the part that has few edits, so neither branches much near the
// root, where states have the most arcs.

#include "runtime/search/fuzzy/near_words.h"

#include <algorithm>
#include <array>

#include "runtime/internal/file_parts.h"
#include "runtime/internal/visit_layout.h"
#include "runtime/search/fuzzy/near_search.h"

namespace minlex {
namespace {

using Characters = std::array<char32_t, kLongestBandQuery>;

// Returns the number of characters, or nothing if the query is too long or is not UTF-8.
std::optional<std::size_t> fold_query(std::string_view query, Folding folding, Characters& out) {
  if (query.size() > kLongestBandQuery) return std::nullopt;
  std::size_t length = 0;
  std::size_t bytes = 0;
  while (!query.empty()) {
    for (const char32_t c : folding(take_character(query))) {
      std::array<char, 4> written{};
      bytes += static_cast<std::size_t>(write_utf8(c, written.data()) - written.data());
      if (c >= kStrayByte || bytes > kLongestBandQuery) return std::nullopt;
      out[length++] = c;
    }
  }
  return length;
}

bool search_near(const AnyLayout& any, const DirectedQuery& query, const NearRequest& request,
                 Findings& findings) {
  const bool wants_prefixes = request.extent == EditMatcher::Extent::kPrefix;
  return visit_any(any, [&]<Layout L>(const L& uncharged) {
    const L& layout = charging(uncharged, &findings.walks());
    const Tolerance& tolerance = request.tolerance;
    if (tolerance.distance < EditBand<std::uint64_t>::kLanes)
      return NearSearch<L, std::uint64_t>(layout, query, tolerance, wants_prefixes, findings).run();
    return NearSearch<L, __uint128_t>(layout, query, tolerance, wants_prefixes, findings).run();
  });
}

}  // namespace

Tolerance in_language_of(const Dictionary& dictionary, std::string_view query,
                         Tolerance tolerance) {
  if (!tolerance.ignore_case || tolerance.case_rules != CaseRules::kUsual) return tolerance;
  tolerance.case_rules =
      is_in_greek_capitals(query) ? CaseRules::kGreek : case_rules_of(dictionary);
  return tolerance;
}

std::optional<std::vector<FuzzyMatch>> find_near(const Dictionary& dictionary,
                                                 const NearRequest& request, Budget& work) {
  Characters characters;
  const Tolerance& tolerance = request.tolerance;
  const std::optional<std::size_t> length = fold_query(
      request.query, {tolerance.ignore_case, tolerance.ignore_accents, tolerance.case_rules},
      characters);
  if (!length) return std::nullopt;
  const std::span<char32_t> query(characters.data(), *length);

  // A traversal stops at the caller's limit, so it is the faster where matches are that plentiful.
  constexpr std::uint64_t kSurplus = 16;
  Findings findings(work, kSurplus * (256 + std::min(request.wanted, std::uint64_t{UINT32_MAX})));
  const detail::Image& image = *detail::image_of(dictionary);
  const bool wants_prefixes = request.extent == EditMatcher::Extent::kPrefix;
  const unsigned k = tolerance.distance;
  // For a very short query, each of the two searches would do most of the work of a single one.
  if (image.reversed() == nullptr || wants_prefixes || k == 0 || query.size() <= k) {
    if (!search_near(image.layout(), {query}, request, findings)) return std::nullopt;
    return wants_prefixes ? findings.take_shortest_prefixes() : findings.take_words();
  }

  const unsigned first_edits = k / 2;
  const unsigned last_edits = k - first_edits - 1;
  // The part that may have more edits is made longer.
  const std::size_t cut = (query.size() + first_edits - last_edits) / 2;
  if (!search_near(image.layout(), {query, Direction::kForward, {cut, first_edits}}, request,
                   findings))
    return std::nullopt;
  std::ranges::reverse(query);
  const DirectedQuery backward{query, Direction::kBackward, {query.size() - cut, last_edits}};
  if (!search_near(*image.reversed(), backward, request, findings)) return std::nullopt;
  return findings.take_words();
}

}  // namespace minlex
