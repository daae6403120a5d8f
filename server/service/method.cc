#include "server/service/method.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/text/internal/plain_text.h"
#include "minlex/text.h"
#include "server/service/handlers.h"

namespace minlex::server {
namespace {

using enum Shape;

// A listing's one handler serves both its unary call and its stream.
template <auto kListing, Shape kShape>
Reply paged(const Context& context, std::string_view request) {
  return kListing(context, request, kShape);
}

constexpr auto kMethods = std::to_array<Method>({
    {"/minlex.v1.Lookup/Contains", kUnary, handlers::contains, "/v1/contains"},
    {"/minlex.v1.Lookup/ContainsStream", kBidirectional, handlers::contains},
    {"/minlex.v1.Lookup/Prefix", kUnary, paged<handlers::prefix, kUnary>, "/v1/prefix"},
    {"/minlex.v1.Lookup/PrefixStream", kServerStream, paged<handlers::prefix, kServerStream>},
    {"/minlex.v1.Lookup/PrefixCount", kUnary, handlers::prefix_count, "/v1/prefix-count"},
    {"/minlex.v1.Lookup/Range", kUnary, paged<handlers::range, kUnary>, "/v1/range"},
    {"/minlex.v1.Lookup/RangeStream", kServerStream, paged<handlers::range, kServerStream>},
    {"/minlex.v1.Lookup/PrefixesOf", kUnary, handlers::prefixes_of, "/v1/prefixes-of"},
    {"/minlex.v1.Lookup/Grep", kUnary, paged<handlers::grep, kUnary>, "/v1/grep"},
    {"/minlex.v1.Lookup/GrepStream", kServerStream, paged<handlers::grep, kServerStream>},
    {"/minlex.v1.Lookup/Id", kUnary, handlers::id, "/v1/id"},
    {"/minlex.v1.Lookup/Word", kUnary, handlers::word, "/v1/word"},
    {"/minlex.v1.Lookup/Get", kUnary, handlers::get, "/v1/get"},
    {"/minlex.v1.Lookup/Fuzzy", kUnary, handlers::fuzzy, "/v1/fuzzy"},
    {"/minlex.v1.Lookup/Complete", kUnary, handlers::complete, "/v1/complete"},
    {"/minlex.v1.Lookup/Check", kUnary, handlers::check, "/v1/check"},
    {"/minlex.v1.Lookup/CheckWords", kUnary, handlers::check_words, "/v1/check-words"},
    {"/minlex.v1.Lookup/Suggest", kUnary, handlers::suggest, "/v1/suggest"},
    {"/minlex.v1.Lookup/ListDictionaries", kUnary, handlers::list_dictionaries, "/v1/dictionaries"},
    // Balancers' probes cannot carry a token.
    {"/grpc.health.v1.Health/Check", kUnary, handlers::health_check, "", false},
    {"/grpc.health.v1.Health/Watch", kWatch, handlers::health_watch, "", false},
    // The two versions' messages are the same.
    {"/grpc.reflection.v1.ServerReflection/ServerReflectionInfo", kBidirectional,
     handlers::reflection},
    {"/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo", kBidirectional,
     handlers::reflection},
});

}  // namespace

std::span<const Method> all_methods() noexcept { return kMethods; }

const Method* find_method(std::string_view Method::* key, std::string_view path) noexcept {
  const auto* const found = std::ranges::find(kMethods, path, key);
  return path.empty() || found == kMethods.end() ? nullptr : found;
}

const Speller& Context::speller(std::string_view name) const {
  const auto found = dictionaries.find(name);
  if (found != dictionaries.end()) return found->second;
  constexpr std::size_t kNamesToShow = 8;
  std::string names;
  std::size_t shown = 0;
  for (const auto& [served, ignored] : dictionaries) {
    if (shown != 0) names += ", ";
    names += shown == kNamesToShow ? "and more" : quote(served);
    if (shown++ == kNamesToShow) break;
  }
  throw CallError(StatusCode::kNotFound, fmt::format("no dictionary is named {}; the server has {}",
                                                     quote(name), shown == 0 ? "none" : names));
}

void Context::check_batch(std::size_t size) const {
  if (size <= limits.batch) return;
  throw CallError(StatusCode::kResourceExhausted,
                  fmt::format("a batch holds at most {} (--max-batch); split it", limits.batch));
}

std::string_view Context::normalize(const Dictionary& dictionary, std::string_view text,
                                    std::string& scratch) const {
  if (!dictionary.info().is_nfc_text || is_plain_text(text)) return text;
  // At worst the text is all combining marks, which are sorted by insertion.
  budget.spend(text.size() * std::min(text.size(), kMaxCombiningRun) / 64);
  return normalize_query(dictionary, text, scratch);
}

std::string Context::normalized(const Dictionary& dictionary, std::string_view text) const {
  std::string scratch;
  return std::string(normalize(dictionary, text, scratch));
}

}  // namespace minlex::server
