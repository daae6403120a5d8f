#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "server/protocol.h"

// What each HTTP path means, apart from HTTP's syntax.
namespace minlex::server {

struct HttpResponse {
  unsigned status = 200;
  std::string body;
  std::string_view content_type = "application/json";
  StatusCode call_status = StatusCode::kOk;
};

enum class ContentCoding : std::uint8_t { kNone, kCompressed, kUnknown };

struct HttpRequest {
  std::string verb;
  std::string path;
  std::string query;
  std::string authorization;
  ContentCoding coding = ContentCoding::kNone;
  std::string body;
};

// The response to all but a well-formed, authorized call of a method. It needs no body.
std::optional<HttpResponse> respond_at_once(const HttpRequest& request, const Method* method,
                                            const ThreadState& thread);

// Gives JSON as the reply's message.
Reply call_method(const HttpRequest& request, const Method& method, const Context& context);

// With the usual HTTP status for the outcome's, unless one is given.
HttpResponse response_of(Outcome outcome, unsigned status = 0);

}  // namespace minlex::server
