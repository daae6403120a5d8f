#pragma once

#include <boost/beast/http/message.hpp>
#include <optional>
#include <string>
#include <string_view>

#include "server/http/routes.h"

// What RFC 9112 asks of a message's head, beyond what Beast's parser checks.
namespace minlex::server {

using RequestHead = boost::beast::http::request_header<>;

// How every response starts, whatever its status.
inline constexpr std::string_view kResponseStart = "HTTP/1.1 ";

// The refusal of a head that is malformed or has two readings. The connection must close after it,
// as the end of the request's body may be unknown.
std::optional<HttpResponse> refusal_of(const RequestHead& head);

// The request, without its body.
HttpRequest request_of(const RequestHead& head);

// Whether the client waits for "100 Continue" before it sends the body.
bool expects_to_continue(const RequestHead& head);

std::string head_of(const HttpResponse& response, bool keep_alive);

}  // namespace minlex::server
