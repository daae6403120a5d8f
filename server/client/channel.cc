#include "server/client/internal/channel.h"

#include <algorithm>
#include <vector>

#include "server/client/http2_connection.h"
#include "server/wire/internal/grpc_format.h"

namespace minlex::detail {
namespace {

using Clock = std::chrono::steady_clock;
using wire::MessagePrefix;

CallError located(const std::string& authority, const CallError& error) {
  return {error.status(), printable(authority) + ": " + error.what()};
}

// Takes the first message off a reply, if it is whole.
std::optional<std::string> take_message(std::string& reply) {
  const auto prefix = wire::read_prefix(reply);
  if (!prefix || prefix->flag != 0 || prefix->length > reply.size() - MessagePrefix::kBytes)
    return std::nullopt;
  const std::size_t end = MessagePrefix::kBytes + prefix->length;
  std::string message = std::exchange(reply, reply.substr(end));
  message.resize(end);
  return std::move(message.erase(0, MessagePrefix::kBytes));
}

}  // namespace

Channel::Channel(std::string_view address, ClientOptions options, Headers more)
    : address_(wire::parse_address(address)),
      options_(std::move(options)),
      headers_(std::move(more)) {
  const bool is_ipv6 = address_.host.find(':') != std::string::npos;
  authority_ = (is_ipv6 ? '[' + address_.host + ']' : address_.host) + ':' + address_.port;
  const wire::TlsFiles files{options_.certificate_file, options_.key_file, options_.authority_file};
  if (options_.tls || !(files.certificate + files.key + files.authority).empty()) {
    tls_ = wire::TlsContext::for_client(files);
  }
  if (!std::ranges::all_of(options_.token, [](char c) { return c > ' ' && c <= '~'; })) {
    throw Error(ErrorCode::kInvalidArgument, "a token has only visible ASCII characters");
  }
  if (!options_.token.empty()) headers_.emplace_back("authorization", "Bearer " + options_.token);
}

Channel::~Channel() = default;

void Channel::start_call(Http2Connection& connection, const std::string& path,
                         std::chrono::milliseconds timeout) const {
  const std::string timeout_text = wire::format_timeout(timeout);
  std::vector headers{
      wire::header(":method", "POST"), wire::header(":scheme", tls_ ? "https" : "http"),
      wire::header(":path", path),     wire::header(":authority", authority_),
      wire::header("te", "trailers"),  wire::header("content-type", "application/grpc")};
  if (timeout.count() > 0) headers.push_back(wire::header("grpc-timeout", timeout_text));
  for (const auto& [name, value] : headers_) headers.push_back(wire::header(name, value));
  connection.start(headers);
}

std::string Channel::call(const std::string& path, std::string_view request,
                          std::chrono::milliseconds timeout) {
  const std::scoped_lock lock(mutex_);
  timeout = std::min<std::chrono::milliseconds>(timeout, std::chrono::years(1));
  const Link::Deadline deadline =
      timeout.count() > 0 ? Clock::now() + timeout : Link::Deadline::max();
  for (int attempts_left = 2;; --attempts_left) {
    // The connection is moved out of the channel, so that it is dropped if anything throws.
    std::unique_ptr<Http2Connection> connection = std::move(connection_);
    // A reused connection may have been closed by the server meanwhile, so a failure on it is worth
    // a retry. On a new connection, only a refused stream is.
    bool may_retry = connection && connection->is_usable();
    Exchange exchange;
    try {
      if (!may_retry) connection = std::make_unique<Http2Connection>(address_, tls_, deadline);
      start_call(*connection, path, timeout);
      connection->send(request, true, deadline);
      while (!connection->exchange().closed_with) connection->receive(deadline);
      exchange = std::exchange(connection->exchange(), {});
      may_retry = may_retry || exchange.closed_with == NGHTTP2_REFUSED_STREAM;
      if (!exchange.status) throw exchange.error();
    } catch (const CallError& error) {
      if (may_retry && attempts_left > 0 && error.status() == StatusCode::kUnavailable) continue;
      throw located(authority_, error);
    }
    connection_ = std::move(connection);
    if (exchange.status != StatusCode::kOk) throw located(authority_, exchange.error());
    std::optional<std::string> message = take_message(exchange.reply);
    if (!message || !exchange.reply.empty())
      throw located(authority_,
                    {StatusCode::kInternal, "the reply is not one uncompressed message"});
    return std::move(*message);
  }
}

MessageStream Channel::open_stream(const std::string& path,
                                   std::chrono::milliseconds timeout) const {
  try {
    auto connection = std::make_unique<Http2Connection>(address_, tls_, Clock::now() + timeout);
    start_call(*connection, path, {});
    return {std::move(connection), authority_, timeout};
  } catch (const CallError& error) {
    throw located(authority_, error);
  }
}

MessageStream::MessageStream(std::unique_ptr<Http2Connection> connection, std::string authority,
                             std::chrono::milliseconds timeout)
    : connection_(std::move(connection)), authority_(std::move(authority)), timeout_(timeout) {}

MessageStream::~MessageStream() = default;

void MessageStream::send(std::string_view message) {
  try {
    connection_->send(message, false, Clock::now() + timeout_);
  } catch (const CallError& error) {
    throw located(authority_, error);
  }
}

std::optional<std::string> MessageStream::receive(Clock::time_point until) {
  try {
    for (Exchange& exchange = connection_->exchange();;) {
      if (std::optional<std::string> message = take_message(exchange.reply)) return message;
      if (exchange.status == StatusCode::kOk)
        throw CallError(StatusCode::kUnavailable, "the stream has ended");
      if (exchange.status || exchange.closed_with) throw exchange.error();
      if (exchange.reply.empty() && !connection_->has_input_by(until)) return std::nullopt;
      connection_->receive(Clock::now() + timeout_);
    }
  } catch (const CallError& error) {
    throw located(authority_, error);
  }
}

}  // namespace minlex::detail
