// The queries that list or count words.

#include <memory>
#include <utility>

#include "minlex/fuzzy.h"
#include "runtime/lexicon/word_page.h"

namespace minlex {
namespace {

// Throws unless the words end soon enough for a reader that has no limit of its own.
void require_end(const WordRange& words, Budget& budget) {
  constexpr std::uint64_t kMostWords = 1'000'000;
  std::uint64_t count = 0;
  for (const std::string_view word : words) {
    budget.spend(1);
    if (++count > kMostWords || word.size() > kMaxWordBytes / 2) {
      throw Error(ErrorCode::kUnsupported, {"over a million words match, or infinitely many",
                                            "; set a limit (", RemedySetting::kLimit, ")"});
    }
  }
}

// `search` starts the search anew each time that it is called.
WordListing listing_of(const Dictionary& dictionary, std::unique_ptr<WordPage> page,
                       const auto& request, const auto& search) {
  const bool may_be_endless = dictionary.size() == kUncountable && request.limit == kNoLimit;
  if (request.must_end && may_be_endless && request.page_token.empty())
    require_end(search(), page->work().budget());
  page->read_from(search());
  return WordListing(std::move(page));
}

// The words that a text starts with and that are not below `from`. It holds the text.
class PrefixesOfText final : public detail::WordSource {
 public:
  PrefixesOfText(const Dictionary& dictionary, std::string text, std::string_view from)
      : dictionary_(dictionary),
        text_(std::move(text)),
        prefixes_(dictionary_.prefixes_of(text_)),
        at_(prefixes_.begin()) {
    while (at_ != PrefixRange::end() && *at_ < from) ++at_;
  }

  std::string_view next() override {
    const std::string_view word = *at_;
    if (at_ != PrefixRange::end()) ++at_;
    return word;
  }

 private:
  Dictionary dictionary_;
  std::string text_;
  PrefixRange prefixes_;
  PrefixRange::iterator at_;
};

}  // namespace

WordListing FileLexicon::prefix(const PrefixRequest& request) const {
  auto owned = std::make_unique<WordPage>(*this, request);
  WordPage& page = *owned;
  const std::string prefix = page.work().normalized(request.prefix);
  return listing_of(*dictionary_, std::move(owned), request, [&] {
    return with_similar_prefix(*dictionary_, prefix, request.tolerance, page.start(),
                               &page.work().budget());
  });
}

WordListing FileLexicon::range(const RangeRequest& request) const {
  auto owned = std::make_unique<WordPage>(*this, request);
  WordPage& page = *owned;
  page.start_no_earlier_than(page.work().normalized(request.from));
  std::optional<std::string> to;
  if (request.to) to = page.work().normalized(*request.to);
  return listing_of(*dictionary_, std::move(owned), request,
                    [&] { return dictionary_->range(page.start(), to); });
}

WordListing FileLexicon::grep(const GrepRequest& request) const {
  auto owned = std::make_unique<WordPage>(*this, request);
  WordPage& page = *owned;
  if (request.allow_empty_pages) page.allow_empty();
  const GrepOptions options{
      .notation = request.is_textbook ? automata::Notation::kTextbook : automata::Notation::kRe2,
      .from = page.start(),
      .work = &page.work().budget()};
  std::optional<GrepPattern> unkept;
  std::optional<GrepPattern>* const kept = page.work().limits().pattern;
  std::optional<GrepPattern>& slot = kept != nullptr ? *kept : unkept;
  const GrepPattern& pattern = slot ? *slot : slot.emplace(*dictionary_, request.pattern, options);
  return listing_of(*dictionary_, std::move(owned), request,
                    [&] { return pattern.search(*dictionary_, options); });
}

WordListing FileLexicon::prefixes_of(const PrefixesOfRequest& request) const {
  auto page = std::make_unique<WordPage>(*this, request);
  std::string text = page->work().normalized(request.text);
  const std::string from(request.longest ? dictionary_->longest_prefix_of(text).value_or("")
                                         : page->start());
  page->read_from(WordRange(std::make_unique<PrefixesOfText>(*dictionary_, std::move(text), from)));
  return WordListing(std::move(page));
}

CountResult FileLexicon::count(const CountRequest& request) const {
  QueryWork work(*this);
  return {count_with_similar_prefix(*dictionary_, work.normalized(request.prefix),
                                    request.tolerance, &work.budget())};
}

}  // namespace minlex
