// The subcommand that searches records.

#include <fmt/format.h>

#include <algorithm>

#include "cli/framework/output.h"
#include "cli/queries/queries.h"

namespace minlex::cli {
namespace {

std::string line_of(const SearchHit& hit) {
  std::string highlights;
  for (const auto [start, end] : hit.highlights)
    highlights +=
        fmt::format(R"({}{{"start":{},"end":{}}})", highlights.empty() ? "" : ",", start, end);
  return fmt::format(R"({{"record":{},"distance":{},"field":{},"name":{},"highlights":[{}]}})",
                     hit.record, hit.distance, in_json(hit.field), in_json(hit.name), highlights);
}

class SearchCommand final : public QueryCommand {
 public:
  using QueryCommand::QueryCommand;

 private:
  void declare_query(Arguments& arguments) override {
    arguments.describe(
        "Print the rows whose names best match a query",
        "The dictionary must be compiled with --records. Each row is a line of JSON, with\n"
        "its typos and the bytes to highlight. Fewer typos come first; then a whole name,\n"
        "the start of a name, and a later word; then weight. Exit status: 1 if there is\n"
        "none.\n\nExample: minlex search places.dawg 'ile de fr' --where country=FR");
    arguments.required("QUERY", query_,
                       "Words of a name, in any order; the last may be unfinished");
    arguments.number("--limit", limit_, "How many (default: 10)");
    arguments.optional("--where", where_, "Keep only the rows with this value; repeatable",
                       "FIELD=VALUE");
    arguments.number_or_auto("--distance", distance_,
                             "How many typos to allow (default: auto, by the query's length)",
                             kMaxSearchDistance);
  }

  Exit query(const Lexicon& lexicon) override {
    std::vector<Condition> where(where_.size());
    std::ranges::transform(where_, where.begin(), parse_condition);
    SearchRequest request{query_, enough_to_answer(limit_), where};
    if (distance_) request.distance = static_cast<unsigned>(*distance_);
    const std::vector<SearchHit> hits = lexicon.search(request).hits;
    for (const SearchHit& hit : hits) {
      if (limit_ != 0) print_line(line_of(hit));
    }
    return yes_if(!hits.empty());
  }

  bool may_be_public() const override { return true; }
  bool knows_records() const override { return true; }

  std::string query_;
  std::uint64_t limit_ = SearchRequest().limit;
  std::vector<std::string> where_;
  std::optional<std::uint64_t> distance_;
};

}  // namespace

void add_records(const QueryCommands& commands) { commands.add<SearchCommand>("search"); }

}  // namespace minlex::cli
