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
  const std::size_t listings = operation == SetOperation::kUnion ? dictionaries.size() : 1;
  std::uint64_t total = 0;
  std::uint64_t listed = 0;
  std::vector<ListedWords> sources;
  sources.reserve(listings);
  for (const Dictionary& dictionary : dictionaries.first(listings)) {
    sources.emplace_back(dictionary, listed);
    total += dictionary.size();
  }
  BoundedConstruction result(workspace);
  std::uint64_t kept = 0;
  std::size_t unchecked_bytes = 0;
  std::string word;
  const auto agrees = [&](const Dictionary& other) {
    return other.contains(word) == (operation == SetOperation::kIntersection);
  };
  WordMerger<ListedWords>(sources).run([&](std::size_t common, std::string_view rest) {
    word.resize(common);
    word.append(rest);
    if (std::ranges::all_of(dictionaries.subspan(listings), agrees))
      kept += result.add(word) ? 1 : 0;
    unchecked_bytes += rest.size();
    if (unchecked_bytes < 1 << 16) return;
    unchecked_bytes = 0;
    result.check_memory(static_cast<double>(listed) / static_cast<double>(total));
    if (on_progress) on_progress("combining", listed, total);
  });
  return result.finish(kept);
}

}  // namespace minlex
