#include "server/wire/internal/tls.h"

#include <openssl/err.h>
#include <openssl/ssl.h>
#include <openssl/x509v3.h>

#include <array>
#include <new>
#include <system_error>

#include "minlex/error.h"

namespace minlex::wire {
namespace {

// The most plain text that a TLS record holds. Passing OpenSSL no more than this at a time keeps
// its buffers that small.
constexpr std::size_t kPiece = 16384;

std::string take_openssl_error() {
  const auto code = ERR_get_error();
  ERR_clear_error();
  if (ERR_SYSTEM_ERROR(code)) return std::generic_category().message(ERR_GET_REASON(code));
  const char* reason = ERR_reason_error_string(code);
  return reason != nullptr ? reason : "the peer closed the connection";
}

void check_file(bool succeeded, const std::string& path, const std::string& wanted) {
  if (succeeded) return;
  throw Error(ErrorCode::kBadInput, printable(path) + ": cannot use it (" + take_openssl_error() +
                                        "); give " + wanted + " in PEM form");
}

// The ALPN callback. It refuses a client that offers protocols, but not the one that this port
// speaks.
int select_protocol(SSL* ssl, const unsigned char** chosen, unsigned char* chosen_size,
                    const unsigned char* offered, unsigned size, void* /*argument*/) {
  const std::string_view wanted = static_cast<const char*>(SSL_get_app_data(ssl));
  // Each name in the list follows a byte with its length. OpenSSL has checked that it is well
  // formed.
  for (const unsigned char* name = offered; name < offered + size; name += *name + 1) {
    if (std::string_view(reinterpret_cast<const char*>(name + 1), *name) != wanted) continue;
    *chosen = name + 1;
    *chosen_size = *name;
    return SSL_TLSEXT_ERR_OK;
  }
  return SSL_TLSEXT_ERR_ALERT_FATAL;
}

}  // namespace

TlsContext::TlsContext(SSL_CTX* context, const TlsFiles& files) : context_(context, SSL_CTX_free) {
  if (context == nullptr) throw std::bad_alloc();
  SSL_CTX_set_min_proto_version(context, TLS1_2_VERSION);
  // HTTP/2 forbids TLS 1.2's other ciphers, and renegotiation.
  SSL_CTX_set_cipher_list(context, "ECDHE+AESGCM:ECDHE+CHACHA20");
  SSL_CTX_set_options(context, SSL_OP_NO_RENEGOTIATION);
  SSL_CTX_set_mode(context, SSL_MODE_RELEASE_BUFFERS);
  // A key with a passphrase is an error, not a prompt.
  SSL_CTX_set_default_passwd_cb(context, [](char*, int, int, void*) { return -1; });
  if (!files.certificate.empty()) {
    const std::string& key = files.key.empty() ? files.certificate : files.key;
    check_file(SSL_CTX_use_certificate_chain_file(context, files.certificate.c_str()) == 1,
               files.certificate, "a certificate chain");
    check_file(SSL_CTX_use_PrivateKey_file(context, key.c_str(), SSL_FILETYPE_PEM) == 1 &&
                   SSL_CTX_check_private_key(context) == 1,
               key, "the certificate's private key, with no passphrase,");
  }
  if (!files.authority.empty()) {
    check_file(SSL_CTX_load_verify_file(context, files.authority.c_str()) == 1, files.authority,
               "the authority's certificates");
  }
}

TlsContext TlsContext::for_server(const TlsFiles& files) {
  TlsContext tls(SSL_CTX_new(TLS_server_method()), files);
  SSL_CTX* context = tls.context_.get();
  SSL_CTX_set_alpn_select_cb(context, select_protocol, nullptr);
  SSL_CTX_set_session_cache_mode(context, SSL_SESS_CACHE_OFF);
  if (!files.authority.empty()) {
    SSL_CTX_set_verify(context, SSL_VERIFY_PEER | SSL_VERIFY_FAIL_IF_NO_PEER_CERT, nullptr);
    SSL_CTX_set_client_CA_list(context, SSL_load_client_CA_file(files.authority.c_str()));
    // Without a session id context, a verified client that resumes from a ticket would be refused.
    constexpr std::array<unsigned char, 1> kSessionContext{1};
    SSL_CTX_set_session_id_context(context, kSessionContext.data(), kSessionContext.size());
  }
  return tls;
}

TlsContext TlsContext::for_client(const TlsFiles& files) {
  TlsContext tls(SSL_CTX_new(TLS_client_method()), files);
  if (files.authority.empty()) SSL_CTX_set_default_verify_paths(tls.context_.get());
  SSL_CTX_set_verify(tls.context_.get(), SSL_VERIFY_PEER, nullptr);
  return tls;
}

TlsLayer::TlsLayer(const TlsContext& context) : ssl_(SSL_new(context.context_.get()), SSL_free) {
  if (!ssl_) throw std::bad_alloc();
  SSL_set_bio(ssl_.get(), BIO_new(BIO_s_mem()), BIO_new(BIO_s_mem()));
  if (SSL_get_rbio(ssl_.get()) == nullptr || SSL_get_wbio(ssl_.get()) == nullptr) {
    throw std::bad_alloc();
  }
}

TlsLayer TlsLayer::accept(const TlsContext& context, const char* protocol) {
  TlsLayer layer(context);
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): select_protocol() only reads it.
  SSL_set_app_data(layer.ssl_.get(), const_cast<char*>(protocol));
  SSL_set_accept_state(layer.ssl_.get());
  return layer;
}

TlsLayer TlsLayer::connect(const TlsContext& context, const char* protocol,
                           const std::string& host) {
  TlsLayer layer(context);
  SSL* ssl = layer.ssl_.get();
  const std::string offer =
      static_cast<char>(std::string_view(protocol).size()) + std::string(protocol);
  SSL_set_alpn_protos(ssl, reinterpret_cast<const unsigned char*>(offer.data()),
                      static_cast<unsigned>(offer.size()));
  if (X509_VERIFY_PARAM_set1_ip_asc(SSL_get0_param(ssl), host.c_str()) != 1) {
    if (SSL_set1_host(ssl, host.c_str()) != 1) throw std::bad_alloc();
    SSL_set_tlsext_host_name(ssl, host.c_str());
  }
  ERR_clear_error();
  SSL_connect(ssl);  // Queues the ClientHello for the next encrypt().
  return layer;
}

bool TlsLayer::decrypt(std::string_view cipher, std::string& plain) {
  while (!cipher.empty()) {
    const std::string_view piece = cipher.substr(0, kPiece);
    if (BIO_write(SSL_get_rbio(ssl_.get()), piece.data(), static_cast<int>(piece.size())) <= 0) {
      throw std::bad_alloc();
    }
    if (!read_plain(plain)) return false;
    cipher.remove_prefix(piece.size());
  }
  return true;
}

bool TlsLayer::read_plain(std::string& plain) {
  std::array<char, kPiece> buffer;  // NOLINT(cppcoreguidelines-pro-type-member-init): output.
  ERR_clear_error();
  for (std::size_t size = 0; SSL_read_ex(ssl_.get(), buffer.data(), kPiece, &size) == 1;) {
    plain.append(buffer.data(), size);
  }
  if (SSL_get_error(ssl_.get(), 0) == SSL_ERROR_WANT_READ) return true;
  failure_ = take_openssl_error();
  if (const auto verdict = SSL_get_verify_result(ssl_.get()); verdict != X509_V_OK) {
    failure_ += std::string(": ") + X509_verify_cert_error_string(verdict);
  }
  return false;
}

void TlsLayer::encrypt(std::string_view plain, std::string& cipher) {
  BIO* output = SSL_get_wbio(ssl_.get());
  for (;;) {
    char* due = nullptr;
    if (const auto size = BIO_get_mem_data(output, &due); size > 0) {
      cipher.append(due, static_cast<std::size_t>(size));
      BIO_reset(output);
    }
    if (plain.empty()) return;
    std::size_t taken = 0;
    if (SSL_write_ex(ssl_.get(), plain.data(), std::min(plain.size(), kPiece), &taken) != 1) {
      throw Error(ErrorCode::kIo, "cannot encrypt: " + take_openssl_error());
    }
    plain.remove_prefix(taken);
  }
}

void TlsLayer::close() {
  if (is_open()) SSL_shutdown(ssl_.get());
  ERR_clear_error();
}

bool TlsLayer::is_open() const noexcept { return SSL_is_init_finished(ssl_.get()) == 1; }

}  // namespace minlex::wire
