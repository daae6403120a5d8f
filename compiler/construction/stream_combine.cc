#include "compiler/construction/stream_combine.h"

#include <algorithm>

#include "compiler/construction/bounded_construction.h"
#include "compiler/sort/word_merger.h"

namespace minlex {
namespace {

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

// Gives the words of all the dictionaries, in order and each once. `listed` counts repeats too.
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

void for_each_except(const Dictionary& dictionary, std::span<const Dictionary> takers,
                     std::uint64_t& listed, const auto& on_word) {
  WordRange words = dictionary.words();
  auto next = words.begin();
  std::uint64_t taken = 0;
  for_each_merged(takers, taken, [&](std::string_view unwanted) {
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
  // A product takes about as long for an arc as a listing takes for this many words.
  constexpr std::uint64_t kWordsAnArc = 64;
  std::uint64_t words = 0;
  std::uint64_t arcs = 0;
  for (const Dictionary& dictionary : dictionaries) {
    words = add_counts(words, dictionary.size());
    arcs += std::min(dictionary.info().transitions, 64 * dictionary.info().bytes);
  }
  // A product of large automata would not fit the memory.
  constexpr std::uint64_t kLarge = 4'000'000;
  return words / (arcs < kLarge ? kWordsAnArc : 64 * kWordsAnArc) <= arcs;
}

Dawg combine_by_listing(SetOperation operation, std::span<const Dictionary> dictionaries,
                        const Workspace& workspace, const ProgressCallback& on_progress) {
  const std::span givers =
      dictionaries.first(operation == SetOperation::kUnion ? dictionaries.size() : 1);
  // Each word of the first is looked up in the others. Small ones to subtract are listed beside it
  // instead, which costs a step for each of their own words.
  constexpr std::uint64_t kLookupsAListedWord = 4;
  std::vector<Dictionary> asked;
  std::vector<Dictionary> takers;
  for (const Dictionary& other : dictionaries.subspan(givers.size())) {
    const bool is_small = other.size() <= givers.front().size() / kLookupsAListedWord;
    (operation == SetOperation::kDifference && is_small ? takers : asked).push_back(other);
  }
  std::uint64_t total = 0;
  for (const Dictionary& giver : givers) total += giver.size();
  std::uint64_t listed = 0;
  BoundedConstruction result(workspace);
  std::uint64_t kept = 0;
  std::size_t unchecked_bytes = 0;
  const auto offer = [&](std::string_view word) {
    const auto agrees = [&](const Dictionary& other) {
      return other.contains(word) == (operation == SetOperation::kIntersection);
    };
    if (std::ranges::all_of(asked, agrees)) kept += result.add(word) ? 1 : 0;
    unchecked_bytes += word.size();
    if (unchecked_bytes < 1 << 16) return;
    unchecked_bytes = 0;
    result.check_memory(static_cast<double>(listed) / static_cast<double>(total));
    if (on_progress) on_progress("combining", listed, total);
  };
  if (givers.size() > 1) {
    for_each_merged(givers, listed, offer);
  } else {
    for_each_except(givers.front(), takers, listed, offer);
  }
  return result.finish(kept);
}

}  // namespace minlex
