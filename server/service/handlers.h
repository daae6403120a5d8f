#pragma once

#include <string_view>

#include "server/service/lookup_methods.h"
#include "server/service/store_methods.h"

// A handler parses a request message, queries a Lexicon, and serializes the result. The handlers
// for the project's protos are declared in the two generated headers, and those for gRPC's standard
// services are declared here.
namespace minlex::server::handlers {

Reply health_check(const Context& context, std::string_view bytes);
Reply health_watch(const Context& context, std::string_view bytes);
Reply reflection(const Context& context, std::string_view bytes);

template <typename Request>
Request parse(std::string_view bytes) {
  Request request;
  if (!request.ParseFromArray(bytes.data(), static_cast<int>(bytes.size()))) {
    throw CallError(StatusCode::kInternal,
                    "the request is not a valid " + std::string(request.GetTypeName()));
  }
  return request;
}

// Sets the request's limit. On the wire 0 means unset, so 0 leaves the request's default.
template <typename Request>
Request with_limit(Request request, std::uint64_t limit) {
  if (limit != 0) request.limit = limit;
  return request;
}

}  // namespace minlex::server::handlers
