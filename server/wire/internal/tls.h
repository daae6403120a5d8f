#pragma once

#include <openssl/types.h>

#include <memory>
#include <string>
#include <string_view>

namespace minlex::wire {

// The paths of PEM files. An empty path means that there is no such file.
struct TlsFiles {
  std::string certificate;
  std::string key;
  // The certificate authority that must have signed the peer's certificate. Without one, a server
  // asks for no certificate, and a client trusts the system's authorities.
  std::string authority;
};

// The TLS settings that connections share. Only TLS 1.2 and later are allowed.
class TlsContext {
 public:
  static TlsContext for_server(const TlsFiles& files);
  static TlsContext for_client(const TlsFiles& files);

 private:
  friend class TlsLayer;
  // Takes ownership of `context`.
  TlsContext(SSL_CTX* context, const TlsFiles& files);

  std::shared_ptr<SSL_CTX> context_;
};

// The TLS state of one connection. It works on buffers, and does no input or output itself.
class TlsLayer {
 public:
  // Starts the server's end. `protocol` is the ALPN name, and must be a string literal.
  static TlsLayer accept(const TlsContext& context, const char* protocol);
  // Starts the client's end. The handshake checks that the server's certificate is for `host`.
  static TlsLayer connect(const TlsContext& context, const char* protocol, const std::string& host);

  // Takes bytes from the peer and appends their plain text to `plain`. Returns false if the peer
  // has closed the TLS session or broken the protocol, and failure() then gives the reason.
  bool decrypt(std::string_view cipher, std::string& plain);
  // Appends to `cipher` any pending handshake messages and alerts, followed by `plain` encrypted.
  // `plain` must be empty until is_open().
  void encrypt(std::string_view plain, std::string& cipher);
  // Queues the close_notify alert for the next encrypt().
  void close();

  bool is_open() const noexcept;
  const std::string& failure() const noexcept { return failure_; }

 private:
  explicit TlsLayer(const TlsContext& context);
  bool read_plain(std::string& plain);

  std::unique_ptr<SSL, void (*)(SSL*)> ssl_;
  std::string failure_;
};

}  // namespace minlex::wire
