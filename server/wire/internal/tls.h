#pragma once

#include <openssl/types.h>

#include <memory>
#include <string>
#include <string_view>

namespace minlex::wire {

// PEM files. An empty name means none.
struct TlsFiles {
  std::string certificate;
  std::string key;
  // Who must have signed the peer's certificate. With none, a server asks for no certificate, and
  // a client trusts the system's authorities.
  std::string authority;
};

// The settings that connections share. TLS 1.2 and later.
class TlsContext {
 public:
  static TlsContext for_server(const TlsFiles& files);
  static TlsContext for_client(const TlsFiles& files);

 private:
  friend class TlsLayer;
  // Takes `context` over.
  TlsContext(SSL_CTX* context, const TlsFiles& files);

  std::shared_ptr<SSL_CTX> context_;
};

// One connection's encryption. It does no input or output itself.
class TlsLayer {
 public:
  // `protocol` is the ALPN name, as a literal.
  static TlsLayer accept(const TlsContext& context, const char* protocol);
  // Checks that the certificate is for `host`.
  static TlsLayer connect(const TlsContext& context, const char* protocol, const std::string& host);

  // Takes bytes from the peer and appends their plain text. False when the peer has ended the
  // conversation or broken it, as failure() then tells.
  bool decrypt(std::string_view cipher, std::string& plain);
  // Appends all that is due to the peer: the handshake's bytes, then `plain` encrypted. `plain`
  // must be empty until is_open().
  void encrypt(std::string_view plain, std::string& cipher);
  // Makes the closing alert due.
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
