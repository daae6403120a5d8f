// The search goes through the ranks in order: for each number of typos, the whole names, then the
// starts of names, and then the other matches. It stops once no later rank could change the result,
// so a short query with many matches costs one walk of the automaton and one search of the maxima.

#include "minlex/search.h"

#include <optional>

#include "base/text/internal/name_letters.h"
#include "minlex/matches.h"
#include "runtime/internal/file_parts.h"
#include "runtime/layouts/image.h"
#include "runtime/search/records/any_order.h"
#include "runtime/search/records/hit.h"

namespace minlex {
namespace records {
namespace {

struct FoldedQuery {
  explicit FoldedQuery(std::string_view query) {
    for_each_name_letter(query, [&](const NameLetter& next) {
      if (next.follows_separator && word_count++ < word_starts.size())
        word_starts[word_count - 1] = letters.size();
      append_utf8(next.letter, letters);
      has_lone_letters = has_lone_letters || stands_alone(next.letter);
      ++length;
      return true;
    });
  }

  bool may_be_reordered() const noexcept {
    return word_count > 1 && word_count <= kMostWordsInAnyOrder;
  }

  // Requires may_be_reordered().
  std::vector<std::string_view> words() const {
    std::vector<std::string_view> all(word_count);
    std::string_view rest = letters;
    for (std::size_t word = word_count; word-- != 0; rest = rest.substr(0, word_starts[word]))
      all[word] = rest.substr(word_starts[word]);
    return all;
  }

  std::string letters;
  std::size_t length = 0;  // In characters.
  std::size_t word_count = 0;
  std::array<std::size_t, kMostWordsInAnyOrder> word_starts{};
  bool has_lone_letters = false;
};

class RecordSearch {
 public:
  RecordSearch(const Dictionary& dictionary, const RecordIndex& index, const SearchRequest& request,
               Budget& work)
      : request_(request),
        query_(request.query),
        scope_{dictionary, index, work, query_.has_lone_letters},
        filter_(scope_, request.where),
        ranking_(scope_, filter_,
                 std::max<std::uint64_t>(add_counts(request.offset, request.limit), 1)),
        in_order_(scope_, query_.letters, Term::Extent::kPrefix) {
    if (query_.length > kMaxQueryLetters) refuse_long_query();
  }

  void run(const std::function<bool(SearchHit&&)>& use) {
    if (request_.limit == 0) return;
    const unsigned farthest = request_.distance.value_or(distance_for_length(query_.length));
    for (unsigned distance = 0; distance <= farthest && ranking_.wants({distance}); ++distance) {
      // A second typo costs many times as much as the first, and seldom finds what was meant.
      if (distance > 1 && !request_.distance && ranking_.has_seen_match()) break;
      offer_matches(distance);
    }
    std::span<const RankedRow> rows = ranking_.settle();
    rows = rows.subspan(std::min<std::uint64_t>(request_.offset, rows.size()));
    for (const RankedRow& row : rows) {
      if (!use(hit_for(row))) return;
    }
  }

  [[noreturn]] static void refuse_long_query() {
    throw Error(ErrorCode::kLimit, "a query has at most " + std::to_string(kMaxQueryLetters) +
                                       " letters, in " + std::to_string(kMaxNameBytes) +
                                       " bytes; search for the start of the name");
  }

 private:
  void offer_matches(unsigned distance) {
    in_order_.find(distance);
    postings_.clear();
    for (const TermMatch& match : in_order_.matches()) {
      if (match.distance == distance && match.name_ends.begin != match.name_ends.end)
        postings_.push_back(match.name_ends);
    }
    ranking_.offer_postings(postings_, distance, Fit::kWholeName);
    postings_.clear();
    in_order_.add_postings(distance, postings_);
    if (ranking_.wants({distance, Fit::kStartOfName}))
      ranking_.offer_postings(postings_, distance, Fit::kStartOfName);
    if (!query_.may_be_reordered() || !ranking_.wants({distance, Fit::kOther})) return;
    if (!any_order_) any_order_.emplace(scope_, query_.words());
    any_order_->offer_names(distance, ranking_);
  }

  // The highlight is the first and longest match in order, or else that of each word.
  SearchHit hit_for(const RankedRow& row) {
    const IdRange name = scope_.index.name_around(row.rank.position);
    std::optional<Placement> longest;
    for (std::uint64_t position = name.begin; position < name.end && !longest; ++position) {
      in_order_.for_each_placement(position, row.rank.distance, [&](const Placement& placement) {
        if (!longest || placement.bytes > longest->bytes) longest = placement;
      });
    }
    if (longest) return make_hit(scope_, row, name, {&*longest, 1});
    return make_hit(
        scope_, row, name,
        any_order_ ? any_order_->place_in(name, row.rank.distance) : std::span<const Placement>());
  }

  const SearchRequest& request_;
  FoldedQuery query_;
  Scope scope_;
  RowFilter filter_;
  Ranking ranking_;
  Term in_order_;
  std::optional<AnyOrder> any_order_;
  std::vector<IdRange> postings_;
};

}  // namespace
}  // namespace records

void for_each_hit(const Dictionary& dictionary, const SearchRequest& request, Budget* work,
                  const std::function<bool(SearchHit&&)>& use) {
  const RecordIndex* const index = detail::image_of(dictionary)->records();
  if (index == nullptr) {
    throw Error(ErrorCode::kUnsupported,
                {printable(container_of(dictionary).name()) + ": the dictionary has no records",
                 "; compile a table with ", RemedySetting::kRecords});
  }
  if (request.distance > kMaxSearchDistance) {
    throw Error(
        ErrorCode::kInvalidArgument,
        "a search allows at most " + std::to_string(kMaxSearchDistance) + " typos; ask for fewer");
  }
  if (request.query.size() > kMaxNameBytes) records::RecordSearch::refuse_long_query();
  Budget unlimited;
  Budget& budget = work != nullptr ? *work : unlimited;
  budget.spend(request.query.size());
  records::RecordSearch(dictionary, *index, request, budget).run(use);
}

std::vector<SearchHit> search(const Dictionary& dictionary, const SearchRequest& request,
                              Budget* work) {
  std::vector<SearchHit> hits;
  hits.reserve(std::min(request.limit, SearchRequest().limit));
  for_each_hit(dictionary, request, work, [&](SearchHit&& hit) {
    hits.push_back(std::move(hit));
    return true;
  });
  return hits;
}

}  // namespace minlex
