#include <algorithm>
#include <optional>

#include "base/text/internal/nfc_segments.h"
#include "minlex/scanner.h"
#include "minlex/text.h"
#include "runtime/search/scan/folded_trie.h"
#include "runtime/search/scan/prepared_text.h"
#include "runtime/search/scan/walker.h"

namespace minlex {
namespace {

// Tries each allowed start of a text, from the first to the end of the text.
class SuffixSearch {
 public:
  SuffixSearch(const Dictionary& dictionary, std::string_view text, const SuffixOptions& options,
               Budget* budget)
      : dictionary_(dictionary),
        text_(text),
        options_(options),
        folding_(folding_for(dictionary, options)),
        work_(budget),
        prepared_(dictionary.info().is_nfc_text, folding_) {
    if (text.size() > kMaxOccurrenceBytes) {
      if (!dictionary.info().is_finite) refuse_long_occurrence();
      skipped_ = start_of_segment(text, text.size() - kMaxOccurrenceBytes);
    }
    prepared_.assign(text.substr(skipped_));
    work_.earn(prepared_.bytes().size());
  }

  std::vector<std::string> run() && {
    folding_.is_active() ? find_folded() : find_exact();
    std::ranges::reverse(words_);
    return std::move(words_);
  }

 private:
  void for_each_start(const auto& try_start) {
    const bool is_anywhere = options_.at.empty();
    std::string scratch;
    const std::u32string separators =
        to_characters(normalize_query(dictionary_, options_.at, scratch));
    const auto ends_with_separator = [&](std::string_view text) {
      if (static_cast<std::uint8_t>(text.back()) >= 0x80)
        text = normalize_query(dictionary_, text.substr(start_of_segment(text, text.size() - 1)),
                               scratch);
      return separators.find(last_character(text)) != std::u32string::npos;
    };
    for (std::size_t start = 0; start <= prepared_.bytes().size(); ++start) {
      if (!prepared_.can_start(start)) continue;
      const std::string_view before = text_.substr(0, skipped_ + prepared_.origin(start));
      if (is_anywhere || before.empty() || ends_with_separator(before)) try_start(start);
      if (options_.longest && !words_.empty()) return;
    }
  }

  // Returns the state at the end of the text if it is final.
  template <typename Stepper>
  std::optional<State> walk_to_end(Walker<Stepper>& walker, std::size_t start) const {
    const std::span<const WalkStop> ends = walker.walk_from(start, false).word_ends;
    if (ends.empty() || start + ends.back().length != prepared_.bytes().size()) return std::nullopt;
    return ends.back().state;
  }

  void keep(std::string_view word) {
    work_.spend(word.size());
    words_.emplace_back(word);
  }

  // A short suffix is simply looked up, which is faster and uses the miss filter.
  void find_exact() {
    constexpr std::size_t kLongestLookup = 256;
    ExactStepper stepper(dictionary_);
    Walker walker(stepper, work_);
    walker.reset(prepared_.bytes());
    for_each_start([&](std::size_t start) {
      const std::string_view suffix = prepared_.bytes().substr(start);
      if (suffix.size() <= kLongestLookup ? dictionary_.contains(suffix)
                                          : walk_to_end(walker, start).has_value())
        keep(suffix);
    });
  }

  void find_folded() {
    const std::string_view folded = prepared_.bytes();
    FoldedTrie trie(dictionary_, folding_, work_);
    Walker walker(trie, work_);
    walker.reset(folded);
    for_each_start([&](std::size_t start) {
      if (trie.is_full()) {
        trie.clear();
        walker.reset(folded);
      }
      if (start == folded.size() && dictionary_.contains({})) keep({});
      const std::optional<State> state = walk_to_end(walker, start);
      if (!state) return;
      const std::span<const std::string_view> words = trie.words_at(*state);
      if (options_.longest)
        return keep(
            closest_spelling(dictionary_, words, text_.substr(skipped_ + prepared_.origin(start))));
      for (std::size_t i = words.size(); i-- > 0;) keep(words[i]);
    });
  }

  const Dictionary& dictionary_;
  std::string_view text_;
  std::size_t skipped_ = 0;  // The bytes of the text that are too far from its end to matter.
  const SuffixOptions& options_;
  Folding folding_;
  ScanWork work_;
  PreparedText prepared_;
  std::vector<std::string> words_;  // In the reverse of their final order.
};

}  // namespace

std::vector<std::string> suffixes_of(const Dictionary& dictionary, std::string_view text,
                                     const SuffixOptions& options, Budget* work) {
  return SuffixSearch(dictionary, text, options, work).run();
}

}  // namespace minlex
