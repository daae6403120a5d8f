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
  WordPage(const FileLexicon& lexicon, std::uint64_t limit, std::string_view page_token);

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

 private:
  // Gives the next word if the page has room for it. Otherwise it ends the page.
  std::string_view take(bool has_room);
  void end_after(std::string_view searched_through);

  QueryWork work_;  // It outlives the search.
  std::optional<WordRange> words_;
  WordRange::iterator at_;
  std::string start_;
  std::uint64_t limit_;
  bool may_be_empty_ = false;

  std::uint64_t count_ = 0;
  std::uint64_t bytes_ = 0;
  std::string last_word_;  // Kept only where the page may end.
  bool has_ended_ = false;
  std::string next_page_token_;
};

}  // namespace minlex
