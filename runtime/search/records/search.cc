// The search goes through the ranks in order: for each number of typos, the whole names, then the
// starts of names, and then the other matches. It stops once no later rank could change the result,
// so a short query with many matches costs one walk of the automaton and one search of the maxima.

#include "minlex/search.h"

#include <memory>
#include <optional>

#include "base/text/internal/name_letters.h"
#include "minlex/matches.h"
#include "runtime/internal/file_parts.h"
#include "runtime/search/records/any_order.h"
#include "runtime/search/records/hit.h"

namespace minlex {
namespace records {
namespace {

struct FoldedQuery {
  explicit FoldedQuery(std::string_view query) {
    for_each_name_letter(query, [&](const NameLetter& next) {
      if (next.follows_separator && !letters.empty()) cuts.push_back(letters.size());
      append_utf8(next.letter, letters);
      has_lone_letters = has_lone_letters || stands_alone(next.letter);
      ++length;
      return true;
    });
  }

  bool may_be_reordered() const noexcept {
    return !cuts.empty() && cuts.size() < kMostWordsInAnyOrder;
  }

  std::vector<std::string_view> words() const {
    std::vector<std::string_view> all;
    all.reserve(cuts.size() + 1);
    std::size_t start = 0;
    for (const std::size_t cut : cuts) {
      all.emplace_back(&letters[start], cut - start);
      start = cut;
    }
    all.push_back(std::string_view(letters).substr(start));
    return all;
  }

  std::string letters;
  std::size_t length = 0;         // In characters.
  std::vector<std::size_t> cuts;  // The offsets in `letters` of all words but the first.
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
        in_order_(scope_, query_.letters, query_.cuts, Term::Extent::kPrefix) {
    if (query_.length > kMaxQueryLetters) refuse_long_query();
  }

  void run(const std::function<bool(SearchHit&&)>& use) {
    if (request_.limit == 0) return;
    if (query_.letters.empty()) {
      ranking_.offer_every_row();
    } else {
      request_.distance ? offer_within(*request_.distance) : offer_by_length();
    }
    std::span<const RankedRow> rows = ranking_.settle();
    rows = rows.subspan(std::min<std::uint64_t>(request_.offset, rows.size()));
    for (const RankedRow& row : rows.first(std::min<std::size_t>(rows.size(), 32)))
      scope_.index.prefetch_record(row.row);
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
  void offer_within(unsigned distance) {
    for (const Effort effort : {Effort::kExact, Effort::kOneTypo, Effort::kTwoTypos}) {
      if (distance_of(effort) <= distance) offer_matches(effort);
    }
  }

  // docs/records.md has this rule as a table.
  void offer_by_length() {
    constexpr std::size_t kShortestToRescue = 3;
    const unsigned distance = distance_for_length(query_.length);
    offer_matches(Effort::kExact);
    const bool has_exact_match = ranking_.has_seen_match();
    if (distance > 0 && (has_exact_match || !query_.cuts.empty()))
      offer_matches(Effort::kTypoInAWord);
    if (query_.length >= kShortestToRescue && !ranking_.has_seen_match())
      offer_matches(Effort::kOneTypo);
    if (distance > 1 && !ranking_.has_seen_match()) offer_matches(Effort::kTwoTypos);
  }

  void offer_matches(Effort effort) {
    const unsigned distance = distance_of(effort);
    if (!ranking_.wants({distance})) return;
    // With few candidates, reading them all is quicker than a second search for the same typos.
    constexpr std::uint64_t kFewPostings = 300;
    if (effort == Effort::kTypoInAWord && any_order_ && any_order_->plan(effort) <= kFewPostings)
      return any_order_->offer_names(ranking_, true);
    offer_in_order(in_order_.find(effort), distance);
    if (!query_.may_be_reordered() || !ranking_.wants({distance, Fit::kOther})) return;
    if (!any_order_) any_order_ = std::make_unique<AnyOrder>(scope_, query_.words());
    any_order_->plan(effort);
    any_order_->offer_names(ranking_, false);
  }

  void offer_in_order(std::span<const TermMatch> matches, unsigned distance) {
    std::vector<IdRange> postings;
    postings.reserve(matches.size());
    // The postings at which a name ends with the whole of the last word come first.
    for (const TermMatch& match : matches) {
      if (!match.is_whole) continue;
      const std::uint64_t end = scope_.index.lower_bound(
          match.postings, match.words - 1, (match.last_word.begin * kEndings) + kGoesOn);
      if (end != match.postings.begin) postings.push_back({match.postings.begin, end});
    }
    ranking_.offer_postings(postings, distance, Fit::kWholeName);
    if (!ranking_.wants({distance, Fit::kStartOfName})) return;
    postings.clear();
    for (const TermMatch& match : matches) postings.push_back(match.postings);
    ranking_.offer_postings(postings, distance, Fit::kStartOfName);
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
    return make_hit(scope_, row, name,
                    any_order_ ? any_order_->placements_in(name, row.rank.distance)
                               : std::span<const Placement>());
  }

  const SearchRequest& request_;
  FoldedQuery query_;
  Scope scope_;
  RowFilter filter_;
  Ranking ranking_;
  Term in_order_;
  std::unique_ptr<AnyOrder> any_order_;
};

}  // namespace
}  // namespace records

void for_each_hit(const Dictionary& dictionary, const SearchRequest& request, Budget* work,
                  const std::function<bool(SearchHit&&)>& use) {
  const RecordIndex* const index = stored_records(dictionary);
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
  if (!is_well_formed_utf8(request.query))
    throw Error(ErrorCode::kInvalidArgument,
                "the query " + quote(request.query) + " is not UTF-8; convert it");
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
