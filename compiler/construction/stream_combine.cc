#include "compiler/construction/stream_combine.h"

#include <algorithm>
#include <cassert>

#include "compiler/construction/bounded_construction.h"
#include "compiler/sort/word_merger.h"

namespace minlex {
namespace {

// The words of a dictionary, as a Source for WordMerger. Each word that is read is added to the
// count `listed`.
class ListedWords {
 public:
  ListedWords(const Dictionary& dictionary, std::uint64_t& listed)
      : words_(dictionary.words()), next_(words_.begin()), listed_(&listed) {}

  bool next() {
    if (next_ == WordRange::end()) return false;
    common_ = common_prefix_from(word_, *next_, 0);
    word_.replace(common_, std::string::npos, next_->substr(common_));
    ++next_;
    ++*listed_;
    return true;
  }
  std::string_view word() const noexcept { return word_; }
  std::size_t common() const noexcept { return common_; }

 private:
  WordRange words_;
  decltype(words_.begin()) next_;
  std::uint64_t* listed_;
  std::string word_;
  std::size_t common_ = 0;
};

// Calls `on_word` once for each word that any of the dictionaries has, in byte order. `listed`
// counts the words read, including repeats.
void for_each_merged(std::span<const Dictionary> dictionaries, std::uint64_t& listed,
                     const auto& on_word) {
  if (dictionaries.empty()) return;
  std::vector<ListedWords> sources;
  sources.reserve(dictionaries.size());
  for (const Dictionary& dictionary : dictionaries) sources.emplace_back(dictionary, listed);
  std::string word;
  WordMerger<ListedWords>(sources).run([&](std::size_t common, std::string_view rest) {
    word.resize(common);
    on_word(word.append(rest));
  });
}

// Calls `on_word` in byte order for each word of `dictionary` that none of the `subtrahends` has.
void for_each_except(const Dictionary& dictionary, std::span<const Dictionary> subtrahends,
                     std::uint64_t& listed, const auto& on_word) {
  WordRange words = dictionary.words();
  auto next = words.begin();
  std::uint64_t taken = 0;
  for_each_merged(subtrahends, taken, [&](std::string_view unwanted) {
    for (; next != WordRange::end(); ++next, ++listed) {
      const int order = next->compare(unwanted);
      if (order > 0) return;
      if (order < 0) on_word(*next);
    }
  });
  for (; next != WordRange::end(); ++next, ++listed) on_word(*next);
}

}  // namespace

bool can_stream(std::span<const Dictionary> dictionaries) {
  // A product construction spends about as long on one arc as a listing does on this many words.
  constexpr std::uint64_t kWordsPerArc = 64;
  std::uint64_t words = 0;
  std::uint64_t arcs = 0;
  for (const Dictionary& dictionary : dictionaries) {
    words = add_counts(words, dictionary.size());
    arcs += std::min(dictionary.info().transitions, 64 * dictionary.info().bytes);
  }
  // The product of large automata would not fit in memory, so they are listed even if that is
  // slower.
  constexpr std::uint64_t kLarge = 4'000'000;
  return words / (arcs < kLarge ? kWordsPerArc : 64 * kWordsPerArc) <= arcs;
}

Dawg combine_by_listing(SetOperation operation, std::span<const Dictionary> dictionaries,
                        const Workspace& workspace, const ProgressCallback& on_progress) {
  assert(!dictionaries.empty());
  const std::span contributors =
      dictionaries.first(operation == SetOperation::kUnion ? dictionaries.size() : 1);
  // Each word of the first dictionary is looked up in the others. A small dictionary to subtract is
  // listed alongside the first instead, which costs only a step for each of its own words.
  constexpr std::uint64_t kLookupsPerListedWord = 4;
  std::vector<Dictionary> looked_up;
  std::vector<Dictionary> subtrahends;
  for (const Dictionary& other : dictionaries.subspan(contributors.size())) {
    const bool is_small = other.size() <= contributors.front().size() / kLookupsPerListedWord;
    (operation == SetOperation::kDifference && is_small ? subtrahends : looked_up).push_back(other);
  }
  std::uint64_t total = 0;
  for (const Dictionary& contributor : contributors) total += contributor.size();
  std::uint64_t listed = 0;
  BoundedConstruction result(workspace);
  std::uint64_t kept = 0;
  std::size_t unchecked_bytes = 0;
  const auto offer = [&](std::string_view word) {
    const auto agrees = [&](const Dictionary& other) {
      return other.contains(word) == (operation == SetOperation::kIntersection);
    };
    if (std::ranges::all_of(looked_up, agrees)) kept += result.add(word) ? 1 : 0;
    unchecked_bytes += word.size();
    if (unchecked_bytes < 1 << 16) return;
    unchecked_bytes = 0;
    result.check_memory(static_cast<double>(listed) / static_cast<double>(total));
    if (on_progress) on_progress("combining", listed, total);
  };
  if (contributors.size() > 1) {
    for_each_merged(contributors, listed, offer);
  } else {
    for_each_except(contributors.front(), subtrahends, listed, offer);
  }
  return result.finish(kept);
}

}  // namespace minlex
