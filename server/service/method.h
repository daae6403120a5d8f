#pragma once

#include <cstddef>
#include <cstdint>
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
// it at any Budget::spend(), and run it again.
struct Context {
  const Dictionaries& dictionaries;
  const Limits& limits;
  Budget& budget;
  bool is_serving = true;
  std::optional<GrepPattern> pattern;  // The pattern compiled for the stream's previous reply.
  bool is_streamed = false;

  // Returns the server's limits in the form that a lexicon takes.
  CallLimits call_limits() const noexcept;
  // Returns the lexicon of a served dictionary, bound to this call's limits, or throws NOT_FOUND.
  // The lexicon stores the compiled pattern of a grep in `*kept_pattern`. Both `name` and
  // `*kept_pattern` must outlive the lexicon.
  FileLexicon lexicon(std::string_view name,
                      std::optional<GrepPattern>* kept_pattern = nullptr) const;
};

// The cost in steps of handling one word or message of this size.
inline std::uint64_t steps_for(std::size_t bytes) noexcept { return 1 + (bytes / 8); }

// A handler's result. Both strings are serialized Protobuf messages.
struct Reply {
  std::string message;
  // In a server stream, the request that produces the next message. It is empty after the last.
  std::string next_request;
  std::optional<GrepPattern> pattern;  // Kept for `next_request`, to be compiled only once.
};

enum class Shape : std::uint8_t {
  kUnary,
  kServerStream,
  kBidirectional,  // One reply for each request.
  kWatch,          // One reply now, and another whenever health changes.
};

using Handler = Reply (*)(const Context& context, std::string_view request);

struct Method {
  std::string_view path;
  Shape shape = Shape::kUnary;
  Handler handler = nullptr;
  std::string_view http_path;  // Empty when it has no JSON form.
  bool needs_token = true;

  // These return the two parts of the path, such as "minlex.v1.Lookup" and "Contains".
  std::string_view service() const noexcept { return path.substr(1, path.rfind('/') - 1); }
  std::string_view name() const noexcept { return path.substr(path.rfind('/') + 1); }
};

std::span<const Method> all_methods() noexcept;
// Returns the method whose `key`, &Method::path or &Method::http_path, equals `path`, or null if
// there is none.
const Method* find_method(std::string_view Method::* key, std::string_view path) noexcept;

}  // namespace minlex::server
