#include "server/service/method.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "server/live/live.h"
#include "server/service/handlers.h"

namespace minlex::server {
namespace {

using enum Shape;

constexpr auto kStandardMethods = std::to_array<Method>({
    // Load balancers' health probes cannot carry a token.
    {"/grpc.health.v1.Health/Check", Access::kPublic, kUnary, handlers::health_check},
    {"/grpc.health.v1.Health/Watch", Access::kPublic, kWatch, handlers::health_watch},
    // Both versions of reflection have the same messages, so they share a handler.
    {"/grpc.reflection.v1.ServerReflection/ServerReflectionInfo", Access::kRead, kBidirectional,
     handlers::reflection},
    {"/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo", Access::kRead,
     kBidirectional, handlers::reflection},
});

constexpr auto kMethods = [] {
  std::array<Method, kLookupMethods.size() + kStoreMethods.size() + kStandardMethods.size()> all{};
  Method* const after_lookup = std::ranges::copy(kLookupMethods, all.data()).out;
  std::ranges::copy(kStandardMethods, std::ranges::copy(kStoreMethods, after_lookup).out);
  return all;
}();

// A page ends with the item that takes it past this size, which is well under the largest message
// that gRPC clients accept by default.
constexpr std::uint64_t kPageBytes = 1 << 20;
// A stream's pages are small, because a stream whose client is not reading keeps one in memory.
constexpr std::uint64_t kStreamedPageBytes = 16 << 10;

[[noreturn]] void throw_not_served(std::string_view name, const Snapshot& snapshot,
                                   bool may_name_others) {
  if (snapshot.live != nullptr && !snapshot.live->has_dictionaries()) {
    throw CallError(StatusCode::kUnavailable,
                    "this replica has not yet fetched its dictionaries from etcd; try again");
  }
  if (!may_name_others)
    throw CallError(StatusCode::kNotFound, "no dictionary is named " + quote(name));
  constexpr std::size_t kNamesToShow = 8;
  std::string names;
  std::size_t shown = 0;
  for (const auto& [served, ignored] : all_served(snapshot, kNamesToShow + 1)) {
    if (shown != 0) names += ", ";
    names += shown == kNamesToShow ? "and more" : quote(served);
    if (shown++ == kNamesToShow) break;
  }
  throw CallError(StatusCode::kNotFound, fmt::format("no dictionary is named {}; the server has {}",
                                                     quote(name), shown == 0 ? "none" : names));
}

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

void Context::require_revision(std::uint64_t revision) const {
  if (revision == 0) return;
  Live* const live = snapshot.live;
  if (live == nullptr) {
    throw CallError(StatusCode::kFailedPrecondition,
                    "this server's dictionaries are not live, so they have no revisions; leave out "
                    "min_revision, or serve them with --data");
  }
  if (revision <= live->versions().revision()) return;
  throw Postponed{[=](WriteBatcher& /*writes*/, Resume resume) {
    live->waits().add(revision, std::move(resume));
  }};
}

Served Context::served(std::string_view name, std::uint64_t min_revision) const {
  // Waiting for a revision would tell how often the other dictionaries are written.
  if (is_anonymous &&
      (std::ranges::count(snapshot.sharing.public_dictionaries, name) == 0 || min_revision != 0))
    throw CallError(StatusCode::kUnauthenticated, kTokenNeeded);
  require_revision(min_revision);
  Served found = find_served(snapshot, name);
  if (found.lookups == nullptr) throw_not_served(name, snapshot, !is_anonymous);
  if (noted_name != name) noted_name = name;
  return found;
}

FileLexicon Context::lexicon_for(Use use, std::string_view name, std::uint64_t min_revision,
                                 std::optional<GrepPattern>* kept_pattern) const {
  const Served found = served(name, min_revision);
  if (noted_checksum != nullptr) *noted_checksum = found.lookups->info().checksum;
  CallLimits call = call_limits();
  call.name = name;
  call.pattern = kept_pattern;
  const bool needs_graph = found.version && use == Use::kSearches;
  return (needs_graph ? found.version->for_searches(budget) : *found.lookups).for_call(call);
}

}  // namespace minlex::server
