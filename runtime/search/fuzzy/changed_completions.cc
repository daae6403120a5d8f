// A changed dictionary has its weights in two places: the file's tree of maxima, and the changes.
// So the heaviest words of each are found apart, and merged. The changed ones come from a
// best-first search of the changed states, whose arcs bound the weights behind them.

#include "runtime/search/fuzzy/changed_completions.h"

#include <algorithm>
#include <queue>

#include "runtime/internal/visit_layout.h"
#include "runtime/search/fuzzy/findings.h"

namespace minlex {
namespace {

bool comes_before(const Completion& a, const Completion& b) {
  return a.weight != b.weight ? a.weight > b.weight : a.word < b.word;
}

// A word, or a state with the earliest place in the order that a word below it can have.
struct Lead {
  Completion place;
  std::optional<State> state;

  bool operator<(const Lead& other) const { return comes_before(other.place, place); }
};

std::vector<Completion> heaviest_changes(const Dictionary& dictionary,
                                         const std::vector<CompletionRoot>& roots,
                                         const CompleteOptions& options) {
  const auto& layout = std::get<ChangedLayout>(detail::image_of(dictionary)->layout());
  const Changes& changes = *changes_of(dictionary)->changes;
  std::priority_queue<Lead> leads;
  const auto follow = [&](Lead lead) {
    options.work->spend(kStepsToKeep + (lead.place.word.size() / 8));
    leads.push(std::move(lead));
  };
  const auto follow_word = [&](const std::string& word) {
    const std::optional<WordChange> change = changes.find(word);
    if (change && change->is_present) follow({{word, change->weight}, std::nullopt});
  };
  for (const CompletionRoot& root : roots) {
    if (root.is_alone) {
      follow_word(root.prefix);
    } else if (State state = layout.root(); walk(layout, state, root.prefix)) {
      if (ChangedLayout::is_changed(state)) follow({{root.prefix, UINT64_MAX}, state});
    }
  }

  std::vector<Completion> found;
  while (!leads.empty() && found.size() < options.limit) {
    Lead lead = leads.top();
    leads.pop();
    if (!lead.state) {
      if (!options.after || comes_before(*options.after, lead.place))
        found.push_back(std::move(lead.place));
      continue;
    }
    if (layout.is_final(*lead.state)) follow_word(lead.place.word);
    for (Arc arc = layout.first_arc(*lead.state); arc != kNoArc; arc = layout.next_arc(arc)) {
      if (!ChangedLayout::is_changed(layout.target(arc))) continue;
      follow({{lead.place.word + static_cast<char>(layout.label(arc)),
               layout.weight_bound(arc, lead.place.weight)},
              layout.target(arc)});
    }
  }
  return found;
}

}  // namespace

// The file's rows for changed words are void, so more are asked for until the answer is certain.
std::vector<Completion> complete_changed(
    const Dictionary& dictionary, const std::vector<CompletionRoot>& roots,
    const CompleteOptions& options,
    const std::function<std::vector<Completion>(const CompleteOptions&)>& of_file) {
  if (options.limit == 0) return {};
  const Changes& changes = *changes_of(dictionary)->changes;
  const std::vector<Completion> changed = heaviest_changes(dictionary, roots, options);
  for (CompleteOptions asked = options;; asked.limit = add_counts(asked.limit, asked.limit)) {
    std::vector<Completion> stored = of_file(asked);
    const bool is_all = stored.size() < asked.limit;
    const Completion last_seen = is_all ? Completion() : stored.back();
    std::erase_if(stored,
                  [&](const Completion& row) { return changes.find(row.word).has_value(); });
    std::vector<Completion> rows;
    std::ranges::merge(stored, changed, std::back_inserter(rows), comes_before);
    rows.resize(std::min<std::uint64_t>(rows.size(), options.limit));
    if (is_all || (rows.size() == options.limit && !comes_before(last_seen, rows.back())))
      return rows;
  }
}

}  // namespace minlex
