#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "minlex/budget.h"
#include "minlex/file_lexicon.h"
#include "minlex/status.h"
#include "server/catalog/snapshot.h"
#include "server/internal/limits.h"

namespace minlex::server {

// What a handler may use. Handlers keep no state and have no effects: any thread may run one, stop
// it at any Budget::spend(), and run it again. A call with an effect leaves it to Reply::later.
struct Context {
  const Snapshot& snapshot;
  const Limits& limits;
  Budget& budget;
  std::string&
      noted_name;  // It receives the name of the dictionary that the call uses, for metrics.
  bool is_serving = true;
  std::optional<GrepPattern> pattern;  // The pattern compiled for the stream's previous reply.
  // The server has tokens and the caller has none, so only public dictionaries exist for it.
  bool is_anonymous = false;
  bool is_streamed = false;
  // Optional. It receives the checksum of the dictionary that a query is answered from.
  std::optional<std::uint64_t>* noted_checksum = nullptr;

  // Returns the server's limits in the form that a lexicon takes.
  CallLimits call_limits() const noexcept;
  // Returns if the server has the writes up to this revision, and otherwise has the call wait.
  void require_revision(std::uint64_t revision) const;
  // Returns a served dictionary, or throws NOT_FOUND.
  Served served(std::string_view name, std::uint64_t min_revision) const;

  // Returns the lexicon of the request's dictionary, bound to this call's limits. It stores the
  // compiled pattern of a grep in `*kept_pattern`. Both arguments must outlive the lexicon.
  template <typename Request>
  FileLexicon lexicon(const Request& request,
                      std::optional<GrepPattern>* kept_pattern = nullptr) const {
    return lexicon_for(Use::kSearches, request.dictionary(), request.min_revision(), kept_pattern);
  }
  // With kLookups, the lexicon may be asked only for contains() and get().
  enum class Use : std::uint8_t { kLookups, kSearches };
  FileLexicon lexicon_for(Use use, std::string_view name, std::uint64_t min_revision,
                          std::optional<GrepPattern>* kept_pattern = nullptr) const;
};

// The cost in steps of handling one word or message of this size.
inline std::uint64_t steps_for(std::size_t bytes) noexcept { return 1 + (bytes / 8); }

struct Reply;
class WriteBatcher;

// What a call does once its handler has returned, and so exactly once: a write, or a wait. It must
// not block. It either throws, or calls `resume` once, on any thread. The connection's thread then
// runs the Answer, which returns the reply or throws. Without one, it runs the handler again.
using Answer = std::function<Reply()>;
using Resume = std::function<void(Answer)>;
using Later = std::function<void(WriteBatcher& writes, Resume resume)>;

// A handler may throw this in place of returning a reply that has only `later`.
struct Postponed {
  Later later;
};

// A handler's result. Both strings are serialized Protobuf messages.
struct Reply {
  std::string message;
  // In a server stream, the request that produces the next message. It is empty after the last.
  std::string next_request;
  std::optional<GrepPattern> pattern;  // Kept for `next_request`, to be compiled only once.
  Later later;                         // If it is set, the rest is ignored.
};

enum class Shape : std::uint8_t {
  kUnary,
  kServerStream,
  kBidirectional,  // One reply for each request.
  kWatch,          // One reply now, and another whenever health changes.
};

using Handler = Reply (*)(const Context& context, std::string_view request);

// A listing's one handler serves both its unary call and its stream.
template <Handler kHandler>
Reply streamed(const Context& context, std::string_view bytes) {
  Context in_stream = context;
  in_stream.is_streamed = true;
  return kHandler(in_stream, bytes);
}

// What a caller is allowed, or what a method needs. Each includes the one before.
enum class Access : std::uint8_t { kPublic, kRead, kWrite };

struct Method {
  std::string_view path;
  Access access = Access::kRead;
  Shape shape = Shape::kUnary;
  Handler handler = nullptr;
  std::string_view http_path;  // Empty when it has no JSON form.

  // These return the two parts of the path, such as "minlex.v1.Lookup" and "Contains".
  std::string_view service() const noexcept { return path.substr(1, path.rfind('/') - 1); }
  std::string_view name() const noexcept { return path.substr(path.rfind('/') + 1); }
  // Whether a public dictionary answers it without a token.
  bool may_be_public() const noexcept { return name() == "Search" || name() == "Complete"; }
};

inline constexpr const char* kTokenNeeded =
    "the token is missing or wrong; send the header \"authorization: Bearer TOKEN\"";

std::span<const Method> all_methods() noexcept;
// Returns the method whose `key`, &Method::path or &Method::http_path, equals `path`, or null if
// there is none.
const Method* find_method(std::string_view Method::* key, std::string_view path) noexcept;

}  // namespace minlex::server
