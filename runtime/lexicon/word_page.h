#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "runtime/lexicon/query_work.h"

namespace minlex {

// The source of a file's WordListing. It passes on the words of a search until the request's limit
// or the end of the call's page, and then knows where the next page starts.
class WordPage final : public detail::ListingSource {
 public:
  // `request` is that of any listing.
  WordPage(const FileLexicon& lexicon, const auto& request)
      : WordPage(lexicon, request.limit, request.page_token, request.with_values) {}

  // The search should spend from this.
  QueryWork& work() noexcept { return work_; }
  // The least word that the page may hold. The search should start here.
  const std::string& start() const noexcept { return start_; }
  void start_no_earlier_than(std::string_view word);
  // Lets the page end with no word, at the place that the search has reached.
  void allow_empty() noexcept { may_be_empty_ = true; }

  void read_from(WordRange words) { words_.emplace(std::move(words)); }

  std::string_view next() override;
  std::string next_page_token() override;
  std::string_view value() const override { return value_; }

 private:
  WordPage(const FileLexicon& lexicon, std::uint64_t limit, std::string_view page_token,
           bool with_values);

  // Gives the next word if the page has room for it. Otherwise it ends the page.
  std::string_view take(bool has_room);
  void end_after(std::string_view searched_through);

  QueryWork work_;  // It outlives the search.
  std::optional<WordRange> words_;
  WordRange::iterator at_;
  std::string start_;
  std::uint64_t limit_;
  bool may_be_empty_ = false;
  std::optional<Dictionary>
      valued_;  // Set if values are wanted, as the lexicon may be gone by then.
  std::string_view value_;

  std::uint64_t count_ = 0;
  std::uint64_t bytes_ = 0;
  std::string last_word_;  // Kept only where the page may end.
  bool has_ended_ = false;
  std::string next_page_token_;
};

}  // namespace minlex
