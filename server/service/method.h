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
  std::optional<GrepPattern> pattern;  // From the stream's last reply.
  bool is_streamed = false;

  // The server's limits, as a lexicon takes them.
  CallLimits call_limits() const noexcept;
  // The lexicon of a served dictionary, for this call. Throws NOT_FOUND. `name` must outlive it, as
  // must `kept_pattern`, which is where it keeps the pattern of a grep.
  FileLexicon lexicon(std::string_view name,
                      std::optional<GrepPattern>* kept_pattern = nullptr) const;
};

// The cost in steps of handling one word or message of this size.
inline std::uint64_t steps_for(std::size_t bytes) noexcept { return 1 + (bytes / 8); }

// Messages, serialized.
struct Reply {
  std::string message;
  // For a server stream: the request that gives its next message. Empty after the last.
  std::string next_request;
  std::optional<GrepPattern> pattern;  // For that request, so that it is compiled once.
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

  // Such as "minlex.v1.Lookup" and "Contains".
  std::string_view service() const noexcept { return path.substr(1, path.rfind('/') - 1); }
  std::string_view name() const noexcept { return path.substr(path.rfind('/') + 1); }
};

std::span<const Method> all_methods() noexcept;
// By either path. Null if there is none.
const Method* find_method(std::string_view Method::* key, std::string_view path) noexcept;

}  // namespace minlex::server
