#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "server/http/messages.h"
#include "server/protocol.h"

// Decides the response for each HTTP path. HTTP's syntax is left to syntax.h and session.cc.
namespace minlex::server {

// Returns the response if the request's head alone decides it, as for a static page or a refusal.
// Returns nullopt for a well-formed, authorized call of `method`, which is null if the path names
// no method.
std::optional<HttpResponse> respond_at_once(const HttpRequest& request, const Method* method,
                                            const ThreadState& thread);

// Runs the method, inflating the body first if it is compressed. The reply's message is JSON, in
// the form that `traits` is set to describe.
Reply call_method(const HttpRequest& request, const Method& method, Context context,
                  BodyTraits& traits);

// Converts an outcome to a response. A failure gets the HTTP status `status`, or if that is 0, the
// usual one for its gRPC status.
HttpResponse response_of(Outcome outcome, unsigned status = 0);

}  // namespace minlex::server
