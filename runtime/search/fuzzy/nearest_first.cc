// Completes at one distance after another. A further distance is searched only while the nearer
// ones have too few words, so at most that many of its own are nearer ones again.

#include <algorithm>

#include "minlex/edit_matcher.h"
#include "minlex/fuzzy.h"
#include "minlex/text.h"
#include "runtime/search/fuzzy/near_words.h"

namespace minlex {
namespace {

// Returns the first completions at exactly the distance of the tolerance.
std::vector<Completion> complete_at_distance(const Dictionary& dictionary, std::string_view prefix,
                                             CompleteOptions options, std::uint64_t known_nearer) {
  if (options.tolerance.distance == 0) return complete(dictionary, prefix, options);
  Tolerance one_less = in_language_of(dictionary, prefix, options.tolerance);
  --one_less.distance;
  const EditMatcher nearer(prefix, one_less, EditMatcher::Extent::kPrefix, options.work);
  const auto is_nearer = [&](const Completion& completion) {
    EditMatcher::State state = nearer.start();
    for (const char byte : completion.word) state = nearer.step(state, byte);
    return nearer.accepts(state);
  };
  const std::uint64_t wanted = options.limit;
  for (options.limit = add_counts(wanted, known_nearer);;
       options.limit = add_counts(options.limit, options.limit)) {
    std::vector<Completion> found = complete(dictionary, prefix, options);
    const bool is_all = found.size() < options.limit;
    std::erase_if(found, is_nearer);
    if (!is_all && found.size() < wanted) continue;
    found.resize(std::min<std::uint64_t>(found.size(), wanted));
    return found;
  }
}

}  // namespace

std::vector<NearCompletion> complete_nearest_first(const Dictionary& dictionary,
                                                   std::string_view prefix,
                                                   const CompleteOptions& options,
                                                   unsigned after_distance) {
  EditMatcher::check(options.tolerance);
  std::string scratch;
  prefix = normalize_query(dictionary, prefix, scratch);
  std::vector<NearCompletion> all;
  CompleteOptions asked = options;
  unsigned& distance = asked.tolerance.distance;
  for (distance = options.after ? after_distance : 0;
       distance <= options.tolerance.distance && all.size() < options.limit; ++distance) {
    asked.limit = options.limit - all.size();
    for (Completion& one : complete_at_distance(dictionary, prefix, asked, all.size()))
      all.push_back({std::move(one.word), one.weight, distance});
    asked.after.reset();
  }
  return all;
}

}  // namespace minlex
