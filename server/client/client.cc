#include "minlex/client.h"

#include <charconv>

#include "base/internal/utf8.h"
#include "server/client/calls.h"

namespace minlex {

namespace {

using detail::call;
using detail::Channel;
using detail::expect;
using detail::in_parts;
using detail::with_words;

template <typename Request>
class PagedWords final : public detail::WordSource {
 public:
  PagedWords(std::shared_ptr<Channel> channel, std::string method, Request request)
      : channel_(std::move(channel)), method_(std::move(method)), request_(std::move(request)) {}

  std::string_view next() override {
    while (index_ == page_.words_size() && has_more_) fetch();
    return index_ < page_.words_size() ? page_.words(index_++) : std::string_view();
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
  detail::EmptyPages empty_pages_;
  int index_ = 0;
  bool has_more_ = true;
};

template <typename Request>
Request with_folding(Request request, const Tolerance& folding) {
  if (folding.distance != 0) {
    throw CallError(StatusCode::kInvalidArgument, "a listing takes no distance; use complete()");
  }
  request.set_ignore_case(folding.ignore_case);
  request.set_ignore_accents(folding.ignore_accents);
  return request;
}

template <typename Request>
WordRange paged(const std::shared_ptr<Channel>& channel, const char* method, Request request) {
  return WordRange(std::make_unique<PagedWords<Request>>(channel, method, std::move(request)));
}

}  // namespace

const std::string& RemoteDictionary::name() const noexcept { return state_->facts.name(); }

const DictionaryInfo& RemoteDictionary::info() const noexcept { return state_->info; }

bool RemoteDictionary::contains(std::string_view word) const {
  return contains_many({&word, 1}).front();
}

std::vector<bool> RemoteDictionary::contains_many(std::span<const std::string_view> words) const {
  std::vector<bool> found;
  in_parts(words, [&](std::span<const std::string_view> part) {
    const auto response = call<v1::ContainsResponse>(
        *state_->channel, "Contains", with_words(state_->new_request<v1::ContainsRequest>(), part));
    expect(response.found_size() == std::ssize(part));
    found.insert(found.end(), response.found().begin(), response.found().end());
  });
  return found;
}

WordRange RemoteDictionary::with_prefix(std::string_view prefix, std::uint64_t limit,
                                        const Tolerance& folding) const {
  auto request = with_folding(state_->new_request<v1::PrefixRequest>(), folding);
  request.set_prefix(std::string(prefix));
  request.set_limit(limit);
  return paged(state_->channel, "Prefix", std::move(request));
}

WordRange RemoteDictionary::range(std::string_view from, std::optional<std::string_view> to,
                                  std::uint64_t limit) const {
  auto request = state_->new_request<v1::RangeRequest>();
  request.set_start(std::string(from));
  if (to) request.set_end(std::string(*to));
  request.set_limit(limit);
  return paged(state_->channel, "Range", std::move(request));
}

WordRange RemoteDictionary::grep(std::string_view pattern, std::uint64_t limit,
                                 bool is_textbook) const {
  auto request = state_->new_request<v1::GrepRequest>();
  request.set_pattern(std::string(pattern));
  request.set_textbook(is_textbook);
  request.set_allow_empty_pages(true);
  request.set_limit(limit);
  return paged(state_->channel, "Grep", std::move(request));
}

std::uint64_t RemoteDictionary::count_with_prefix(std::string_view prefix,
                                                  const Tolerance& folding) const {
  auto request = with_folding(state_->new_request<v1::PrefixCountRequest>(), folding);
  request.set_prefix(std::string(prefix));
  return call<v1::PrefixCountResponse>(*state_->channel, "PrefixCount", request).count();
}

WordRange RemoteDictionary::prefixes_of(std::string_view text) const {
  auto request = state_->new_request<v1::PrefixesOfRequest>();
  request.set_text(std::string(text));
  return paged(state_->channel, "PrefixesOf", std::move(request));
}

std::optional<std::string> RemoteDictionary::longest_prefix_of(std::string_view text) const {
  auto request = state_->new_request<v1::PrefixesOfRequest>();
  request.set_text(std::string(text));
  request.set_longest(true);
  const auto page = call<v1::WordPage>(*state_->channel, "PrefixesOf", request);
  return page.words().empty() ? std::nullopt : std::optional(page.words(0));
}

std::vector<std::optional<std::uint64_t>> RemoteDictionary::ids(
    std::span<const std::string_view> words) const {
  std::vector<std::optional<std::uint64_t>> ids;
  in_parts(words, [&](std::span<const std::string_view> part) {
    const auto response = call<v1::IdResponse>(
        *state_->channel, "Id", with_words(state_->new_request<v1::IdRequest>(), part));
    detail::append_found(response.found(), response.ids(), part.size(), ids);
  });
  return ids;
}

std::vector<std::optional<std::string>> RemoteDictionary::words(
    std::span<const std::uint64_t> ids) const {
  std::vector<std::optional<std::string>> words;
  in_parts(ids, [&](std::span<const std::uint64_t> part) {
    auto request = state_->new_request<v1::WordRequest>();
    request.mutable_ids()->Add(part.begin(), part.end());
    const auto response = call<v1::WordResponse>(*state_->channel, "Word", request);
    detail::append_found(response.found(), response.words(), part.size(), words);
  });
  return words;
}

std::vector<std::optional<std::string>> RemoteDictionary::values(
    std::span<const std::string_view> words) const {
  std::vector<std::optional<std::string>> values;
  in_parts(words, [&](std::span<const std::string_view> part) {
    const auto response = call<v1::GetResponse>(
        *state_->channel, "Get", with_words(state_->new_request<v1::GetRequest>(), part));
    detail::append_found(response.found(), response.values(), part.size(), values);
  });
  return values;
}

Client::Client(std::string_view address, const ClientOptions& options)
    : channel_(std::make_shared<Channel>(address, options)) {}

std::vector<RemoteDictionary> Client::dictionaries() const { return list({}); }

RemoteDictionary Client::dictionary(std::string_view name) const {
  // Protobuf cannot carry a string that is not UTF-8.
  if (name.empty() || !is_well_formed_utf8(name)) {
    throw CallError(StatusCode::kNotFound, "no dictionary can be named " + quote(name));
  }
  const std::vector<RemoteDictionary> found = list(name);
  expect(found.size() == 1);
  return found.front();
}

std::vector<RemoteDictionary> Client::list(std::string_view only) const {
  v1::ListDictionariesRequest request;
  request.set_dictionary(std::string(only));
  const auto response = call<v1::ListDictionariesResponse>(*channel_, "ListDictionaries", request);
  std::vector<RemoteDictionary> dictionaries;
  for (const v1::DictionaryFacts& facts : response.dictionaries()) {
    const auto state = std::make_shared<RemoteDictionary::State>(channel_, facts);
    state->info = {.words = facts.words(),
                   .states = facts.states(),
                   .transitions = facts.transitions(),
                   .bytes = facts.bytes(),
                   .layout = state->facts.layout(),
                   .format_version = facts.format_version(),
                   .has_ids = facts.ids(),
                   .is_nfc_text = facts.normalization() == "nfc",
                   .is_finite = facts.finite(),
                   .has_weights = facts.weights(),
                   .has_spelling_rules = facts.spelling_rules(),
                   .has_values = facts.values()};
    // A server of release 0.1 gives none, which leaves 0.
    const std::string& digits = facts.checksum();
    std::from_chars(digits.data(), digits.data() + digits.size(), state->info.checksum, 16);
    dictionaries.push_back(RemoteDictionary(state));
  }
  return dictionaries;
}

}  // namespace minlex
