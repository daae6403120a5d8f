#pragma once

#include <boost/beast/http/message.hpp>
#include <optional>
#include <string>
#include <string_view>

#include "server/http/routes.h"

// Reads and writes the head of an HTTP message (its first line and headers), with the checks that
// RFC 9112 requires and Beast's parser does not make.
namespace minlex::server {

using RequestHead = boost::beast::http::request_header<>;

// Every response starts with these bytes, whatever its status.
inline constexpr std::string_view kResponseStart = "HTTP/1.1 ";

// Returns an error response if the head is malformed or ambiguous. The connection must then close,
// because the end of the request's body may be unknown.
std::optional<HttpResponse> refusal_of(const RequestHead& head);

// Returns the request without its body.
HttpRequest request_of(const RequestHead& head, const Snapshot& snapshot);

// Whether the client waits for "100 Continue" before it sends the body.
bool expects_to_continue(const RequestHead& head);

inline bool has_body(const HttpResponse& response) noexcept {
  return response.status != 204 && response.status != 304;
}

std::string head_of(const HttpResponse& response, const CorsGrant& cors, bool keep_alive);

}  // namespace minlex::server
