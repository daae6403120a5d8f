#include "server/service/method.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "server/service/handlers.h"

namespace minlex::server {
namespace {

using enum Shape;

constexpr auto kStandardMethods = std::to_array<Method>({
    // Load balancers' health probes cannot carry a token.
    {"/grpc.health.v1.Health/Check", kUnary, handlers::health_check, "", false},
    {"/grpc.health.v1.Health/Watch", kWatch, handlers::health_watch, "", false},
    // Both versions of reflection have the same messages, so they share a handler.
    {"/grpc.reflection.v1.ServerReflection/ServerReflectionInfo", kBidirectional,
     handlers::reflection},
    {"/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo", kBidirectional,
     handlers::reflection},
});

constexpr auto kMethods = [] {
  std::array<Method, kLookupMethods.size() + kStandardMethods.size()> all{};
  std::ranges::copy(kStandardMethods, std::ranges::copy(kLookupMethods, all.begin()).out);
  return all;
}();

// A page ends with the item that takes it past this size, which is well under the largest message
// that gRPC clients accept by default.
constexpr std::uint64_t kPageBytes = 1 << 20;
// A stream's pages are small, because a stream whose client is not reading keeps one in memory.
constexpr std::uint64_t kStreamedPageBytes = 16 << 10;

}  // namespace

std::span<const Method> all_methods() noexcept { return kMethods; }

const Method* find_method(std::string_view Method::* key, std::string_view path) noexcept {
  const auto* const found = std::ranges::find(kMethods, path, key);
  return path.empty() || found == kMethods.end() ? nullptr : found;
}

CallLimits Context::call_limits() const noexcept {
  return {.budget = &budget,
          .batch = limits.batch,
          .page_items = std::min(limits.results, kPageBytes),
          .page_bytes =
              std::min(is_streamed ? kStreamedPageBytes : kPageBytes, limits.message_bytes / 2),
          .reply_bytes = limits.message_bytes};
}

FileLexicon Context::lexicon(std::string_view name,
                             std::optional<GrepPattern>* kept_pattern) const {
  if (const auto found = dictionaries.find(name); found != dictionaries.end()) {
    CallLimits call = call_limits();
    call.name = name;
    call.pattern = kept_pattern;
    return found->second.for_call(call);
  }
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

}  // namespace minlex::server
