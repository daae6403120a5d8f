#include "runtime/lexicon/word_page.h"

#include <algorithm>
#include <cassert>

#include "runtime/lexicon/internal/page_token.h"

namespace minlex {

WordPage::WordPage(const FileLexicon& lexicon, std::uint64_t limit, std::string_view page_token,
                   bool with_values)
    : work_(lexicon), limit_(limit), has_ended_(limit == 0) {
  work_.require_values(lexicon.dictionary(), with_values);
  if (with_values) valued_ = lexicon.dictionary();
  if (const auto last = position_in(TokenKind::kWords, page_token))
    start_ = std::string(*last) + '\0';
}

void WordPage::start_no_earlier_than(std::string_view word) {
  if (word > start_) start_ = word;
}

// At the limit it does not look for another word, as that may take long and is seldom needed.
std::string_view WordPage::next() {
  if (has_ended_ || count_ == limit_) return {};
  const CallLimits& limits = work_.limits();
  return take(count_ == 0 || (count_ < limits.page_items && bytes_ < limits.page_bytes));
}

std::string WordPage::next_page_token() {
  if (!has_ended_ && count_ != limit_) {
    throw Error(ErrorCode::kInvalidArgument,
                "next_page_token: the listing has not been read to its end");
  }
  if (!has_ended_) take(false);
  return next_page_token_;
}

std::string_view WordPage::take(bool has_room) {
  assert(words_ && !has_ended_);
  const WordRange& words = *words_;  // NOLINT(bugprone-unchecked-optional-access): asserted.
  try {
    at_ = count_ == 0 ? words.begin() : ++at_;
    has_ended_ = at_ == WordRange::end();
    if (has_ended_) return {};
    if (!has_room) {
      end_after({});
      return {};
    }
    work_.charge_for_word(at_->size());
    if (valued_) {
      value_ = valued_->get(*at_).value_or("");
      work_.charge(at_->size() + (value_.size() / 8));
    }
    ++count_;
    bytes_ += at_->size() + 2 + (valued_ ? value_.size() + 2 : 0);
    if (work_.is_call() || count_ == limit_) last_word_ = *at_;
    return *at_;
  } catch (const Error& error) {
    // The next page has a budget of its own, and will either get further or give this error.
    const bool may_pass =
        error.code() == ErrorCode::kLimit || error.code() == ErrorCode::kUnsupported;
    if (!may_pass || (has_room && !work_.is_call())) throw;
    const bool ends_in_search =
        may_be_empty_ && work_.budget().left() == 0 && words.searched_through() >= start_;
    const std::string_view through = ends_in_search ? words.searched_through() : "";
    if (count_ == 0 && through.empty()) throw;
    end_after(through);
    return {};
  }
}

void WordPage::end_after(std::string_view searched_through) {
  has_ended_ = true;
  next_page_token_ =
      make_token(TokenKind::kWords, std::max<std::string_view>(searched_through, last_word_));
}

}  // namespace minlex
