#pragma once

#include <algorithm>
#include <chrono>

#include "minlex/client.h"
#include "minlex/v1/lookup.pb.h"
#include "server/client/channel.h"

// Makes calls, and puts whole answers together from their parts and pages.
namespace minlex::detail {

inline void expect(bool condition) {
  if (!condition) throw CallError(StatusCode::kInternal, "the server's reply is malformed");
}

template <typename Response>
Response call(Channel& channel, const std::string& method,
              const google::protobuf::MessageLite& request) {
  Response response;
  expect(response.ParseFromString(
      channel.call("/minlex.v1.Lookup/" + method, request.SerializeAsString())));
  return response;
}

// A search that runs out of the server's work between two matches gives empty pages. A run of them
// gets the time of one call, so that a hopeless search ends.
class EmptyPages {
 public:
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
  std::optional<Clock::time_point> since_;
};

// Calls `ask` on one part of the items after another, and halves a part that the server refuses.
// So `ask` must keep nothing of a part until it has all of it.
template <typename Item, typename Ask>
void in_parts(std::span<const Item> items, const Ask& ask, std::size_t size = 4096) {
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

// For a reply of two lists, each with an entry for each of `count` questions.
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
                bool is_wanted)
      : channel_(std::move(channel)),
        method_(std::move(method)),
        request_(std::move(request)),
        has_more_(is_wanted) {}

  std::string_view next() override {
    while (index_ == page_.words_size() && has_more_) fetch();
    return index_ < page_.words_size() ? page_.words(index_++) : std::string_view();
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
