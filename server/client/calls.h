#pragma once

#include <algorithm>
#include <cassert>
#include <chrono>

#include "base/internal/utf8.h"
#include "minlex/remote_lexicon.h"
#include "minlex/v1/lookup.pb.h"
#include "server/client/internal/channel.h"

// Helpers that make calls to the server, and that assemble whole answers from split batches
// and from pages.
namespace minlex::detail {

// Checks a condition on the server's reply. Throws INTERNAL if it does not hold.
inline void expect(bool condition) {
  if (!condition) throw CallError(StatusCode::kInternal, "the server's reply is malformed");
}

// A server that does not know a request's field ignores it, which shows in its reply.
inline void expect_known(bool is_honoured, const char* field) {
  if (is_honoured) return;
  throw CallError(StatusCode::kUnimplemented,
                  "the server is too old to know `" + std::string(field) + "`; upgrade it");
}

template <typename Response>
Response call(Channel& channel, const std::string& method,
              const google::protobuf::MessageLite& request, const std::string& service = "Lookup") {
  Response response;
  expect(response.ParseFromString(channel.call("/minlex.v1." + service + '/' + method,
                                               request.SerializeAsString(), channel.timeout())));
  return response;
}

// The dictionary that a request is about, and the revision that its answer must include.
struct Target {
  template <typename Message>
  Message new_message() const {
    Message message;
    message.set_dictionary(name);
    message.set_min_revision(min_revision);
    return message;
  }

  std::string name;
  std::uint64_t min_revision = 0;
};

// Protobuf cannot carry a string that is not UTF-8.
inline std::string checked_name(std::string_view name, StatusCode status) {
  if (name.empty() || !is_well_formed_utf8(name))
    throw CallError(status, "no dictionary can be named " + quote(name));
  return std::string(name);
}

template <typename Message>
void set_folding(Message& message, const Tolerance& folding) {
  if (folding.distance != 0)
    throw CallError(StatusCode::kInvalidArgument, "a listing takes no distance; use complete()");
  message.set_ignore_case(folding.ignore_case);
  message.set_ignore_accents(folding.ignore_accents);
}

// Refuses a page token that no server can have issued: a server's tokens are ASCII, and Protobuf
// cannot carry a string that is not UTF-8.
inline std::string wire_token(std::string_view token) {
  if (std::ranges::all_of(token, [](char c) { return c > ' ' && c <= '~'; }))
    return std::string(token);
  throw CallError(StatusCode::kInvalidArgument,
                  "the page token is not from a server; start again with none");
}

// Bounds the time spent on empty pages. The server sends one when a search reaches its work limit
// between two matches. Consecutive empty pages together get the timeout of one call, so that a
// search that finds nothing more still ends.
class EmptyPages {
 public:
  // Records a page. Throws DEADLINE_EXCEEDED if the pages have been empty for too long.
  void count(bool is_empty, const Channel& channel) {
    const Clock::time_point now = Clock::now();
    if (!is_empty || !since_) since_ = is_empty ? std::optional(now) : std::nullopt;
    const auto waited =
        std::chrono::duration_cast<std::chrono::milliseconds>(now - since_.value_or(now));
    if (channel.timeout().count() <= 0 || waited < channel.timeout()) return;
    throw CallError(StatusCode::kDeadlineExceeded,
                    "the search found no further word in time; ask for less, or allow more");
  }

 private:
  using Clock = std::chrono::steady_clock;
  std::optional<Clock::time_point> since_;  // When the current run of empty pages began.
};

// Calls `ask` on consecutive parts of `items`, of at most `size` items each. When the server
// refuses a part with RESOURCE_EXHAUSTED, the size is halved and those items are sent again, so
// `ask` must store no result until it has the results for its whole part.
template <typename Item, typename Ask>
void in_parts(std::span<const Item> items, const Ask& ask, std::size_t size = 4096) {
  assert(size > 0);
  while (!items.empty()) {
    size = std::min(size, items.size());
    try {
      ask(items.first(size));
      items = items.subspan(size);
    } catch (const CallError& error) {
      if (error.status() != StatusCode::kResourceExhausted || size == 1) throw;
      size /= 2;
    }
  }
}

// Appends the answers of a reply to `all`, with nullopt where `found` is false. Both of the reply's
// lists must have `count` entries.
template <typename Answer>
void append_found(const auto& found, const auto& answers, std::size_t count,
                  std::vector<std::optional<Answer>>& all) {
  expect(found.size() == static_cast<int>(count) && answers.size() == found.size());
  for (int i = 0; i < found.size(); ++i)
    all.push_back(found[i] ? std::optional<Answer>(answers[i]) : std::nullopt);
}

template <typename Request>
Request with_words(Request request, std::span<const std::string_view> words) {
  for (const std::string_view word : words) request.add_words(std::string(word));
  return request;
}

// A listing whose pages are fetched as its words are read. On the wire, a limit of 0 means none.
template <typename Request>
class RemoteListing final : public ListingSource {
 public:
  RemoteListing(std::shared_ptr<Channel> channel, std::string method, Request request,
                bool wants_words)
      : channel_(std::move(channel)),
        method_(std::move(method)),
        request_(std::move(request)),
        has_more_(wants_words) {}

  std::string_view next() override {
    while (index_ == page_.words_size() && has_more_) fetch();
    return index_ < page_.words_size() ? page_.words(index_++) : std::string_view();
  }

  std::string_view value() const override {
    return index_ != 0 && index_ <= page_.values_size() ? page_.values(index_ - 1)
                                                        : std::string_view();
  }

  std::string next_page_token() override {
    if (index_ == page_.words_size() && !has_more_) return page_.next_page_token();
    throw Error(ErrorCode::kInvalidArgument,
                "next_page_token: the listing has not been read to its end");
  }

 private:
  void fetch() {
    page_ = call<v1::WordPage>(*channel_, method_, request_);
    index_ = 0;
    const auto count = static_cast<std::uint64_t>(page_.words_size());
    expect(!page_.truncated() || page_.next_page_token() != request_.page_token());
    expect_known(!request_.values() || page_.values_size() == page_.words_size(), "values");
    empty_pages_.count(count == 0 && page_.truncated(), *channel_);
    has_more_ = page_.truncated() && (request_.limit() == 0 || request_.limit() > count);
    request_.set_page_token(page_.next_page_token());
    if (request_.limit() != 0) request_.set_limit(request_.limit() - count);
  }

  std::shared_ptr<Channel> channel_;
  std::string method_;
  Request request_;
  v1::WordPage page_;
  EmptyPages empty_pages_;
  int index_ = 0;
  bool has_more_;
};

}  // namespace minlex::detail
