#include "compiler/hunspell/linking.h"

#include <string>

#include "runtime/internal/links.h"

namespace minlex::hunspell {
namespace {

// Returns an empty text if nothing is in the way.
std::string_view obstacle_to_links(const CompileOptions& options, const Description* description) {
  if (description == nullptr) return "need a Hunspell dictionary, and no input is read as one";
  if (description->affixes.stacks_prefixes) return "do not support COMPLEXPREFIXES";
  if (options.ids) return "cannot have ids";
  if (options.weights || options.values || !options.frequencies.empty() || !options.columns.empty())
    return "cannot have weights or values";
  if (options.indexes.fuzzy_index) return "cannot have a fuzzy index";
  if (options.indexes.miss_filter) return "cannot have a miss filter";
  if (!options.languages.empty()) return "take no patterns, automata or grammars";
  return {};
}

}  // namespace

Linking linking_for(const CompileOptions& options, const Description* description) {
  const std::string obstacle(obstacle_to_links(options, description));
  if (obstacle.empty()) return options.linked ? Linking::kAlways : Linking::kIfTooLarge;
  if (!options.linked) return Linking::kNever;
  throw Error(ErrorCode::kInvalidArgument,
              {"linked stems and endings " + obstacle, "; leave out ", RemedySetting::kLinked});
}

void accept_links(const Dictionary& paths, const CompileOptions& options) {
  if (!is_within_link_limits(paths)) {
    const std::string fault =
        "the words are too long (over 2,047 bytes), or are made in too many ways, for linked stems "
        "and endings";
    if (options.linked)
      throw Error(ErrorCode::kLimit, {fault, "; leave out ", RemedySetting::kLinked});
    throw Error(ErrorCode::kLimit,
                {fault + ", and their minimal automaton does not fit the memory budget", "; raise ",
                 RemedySetting::kMemory});
  }
  if (options.linked || !options.on_warning) return;
  options.on_warning(
      ErrorMessage("the minimal automaton of the words does not fit the memory budget, so the file "
                   "holds linked stems and endings, which are much slower and cannot be updated",
                   "; to avoid that, raise ", RemedySetting::kMemory)
          .in(options.vocabulary));
}

}  // namespace minlex::hunspell
