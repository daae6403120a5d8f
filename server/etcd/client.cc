#include "server/etcd/client.h"

#include <algorithm>

namespace minlex::etcd {
namespace {

using Condition = Transaction::Condition;

// A member that is cut off from the others would otherwise keep a watch open and silent.
const detail::Channel::Headers& require_leader() {
  static const detail::Channel::Headers headers{{"hasleader", "true"}};
  return headers;
}

// Returns HOST:PORT.
std::string address_in(const std::string& url, bool has_tls) {
  const std::string_view scheme = has_tls ? "https://" : "http://";
  std::string address = url.starts_with(scheme) ? url.substr(scheme.size()) : "";
  if (address.ends_with('/')) address.pop_back();
  if (address.empty() || address.find_first_of("/@ ") != std::string::npos) {
    throw Error(ErrorCode::kInvalidArgument,
                "--etcd: " + quote(url) + " is not of the form " + std::string(scheme) +
                    "HOST:PORT; all the URLs need https:// for TLS, or else http://");
  }
  if (address.ends_with(']') || address.find(':') == std::string::npos) address += ":2379";
  wire::parse_address(address);
  return address;
}

Condition& add_condition(Transaction& transaction, Condition::Subject subject,
                         const std::string& key) {
  Condition& condition = *transaction.add_conditions();
  condition.set_subject(subject);
  condition.set_key(key);
  return condition;
}

}  // namespace

Client::Client(const server::EtcdOptions& options)
    : connection_{.authority_file = options.tls.authority,
                  .certificate_file = options.tls.certificate,
                  .key_file = options.tls.key} {
  connection_.tls = options.urls.front().starts_with("https://") ||
                    !(options.tls.authority + options.tls.certificate + options.tls.key).empty();
  for (const std::string& url : options.urls)
    addresses_.push_back(address_in(url, connection_.tls));
  channel();
}

detail::Channel& Client::channel() {
  if (!channel_)
    channel_ = std::make_unique<detail::Channel>(member(), connection_, require_leader());
  return *channel_;
}

void Client::try_next_member() {
  current_ = (current_ + 1) % addresses_.size();
  channel_.reset();
}

template <typename Reply>
Reply Client::call(const char* path, const google::protobuf::MessageLite& request,
                   Timeout timeout) {
  try {
    Reply reply;
    if (!reply.ParseFromString(channel().call(path, request.SerializeAsString(), timeout)))
      throw CallError(StatusCode::kInternal, member() + ": the reply is not etcd's");
    return reply;
  } catch (const Error& error) {
    // All members refuse a revision that has been compacted.
    const auto* const refusal = dynamic_cast<const CallError*>(&error);
    if (refusal == nullptr || refusal->status() != StatusCode::kOutOfRange) try_next_member();
    throw;
  }
}

Got Client::get(const Get& request, Timeout timeout) {
  return call<Got>("/etcdserverpb.KV/Range", request, timeout);
}

Transacted Client::transact(const Transaction& request, Timeout timeout) {
  return call<Transacted>("/etcdserverpb.KV/Txn", request, timeout);
}

void Client::compact(std::int64_t revision, Timeout timeout) {
  Compact request;
  request.set_revision(revision);
  try {
    call<Transacted>("/etcdserverpb.KV/Compact", request, timeout);
  } catch (const CallError& error) {
    if (error.status() != StatusCode::kOutOfRange) throw;  // It is compacted further already.
  }
}

detail::MessageStream Client::watch(Timeout timeout) {
  return channel().open_stream("/etcdserverpb.Watch/Watch", timeout);
}

std::string reason_of(const std::exception& error) {
  std::string text = error.what();
  const auto* const call = dynamic_cast<const CallError*>(&error);
  if (call == nullptr) return text;
  if (text.find("database space exceeded") != std::string::npos)
    return text + "; compact and defragment etcd, and then disarm its alarm";
  if (call->status() == StatusCode::kInvalidArgument && text.find("too large") != std::string::npos)
    return text + "; leave etcd's --max-request-bytes at 1572864 or more";
  return text.substr(0, text.find(';'));
}

void require_value(Transaction& transaction, const std::string& key, const std::string& value) {
  add_condition(transaction, Condition::VALUE, key).set_value(value);
}

void require_modified_at(Transaction& transaction, const std::string& key, std::int64_t revision) {
  add_condition(transaction, Condition::MODIFIED, key).set_modified(revision);
}

void require_modified_before(Transaction& transaction, const std::string& key,
                             const std::string& end, std::int64_t revision) {
  Condition& condition = add_condition(transaction, Condition::MODIFIED, key);
  condition.set_end(end);
  condition.set_relation(Condition::LESS);
  condition.set_modified(revision);
}

void add_put(Transaction& transaction, const std::string& key, std::string_view value) {
  Transaction::Put& put = *transaction.add_steps()->mutable_put();
  put.set_key(key);
  put.set_value(std::string(value));
}

void add_delete(Transaction& transaction, const std::string& key, const std::string& end) {
  Transaction::Delete& remove = *transaction.add_steps()->mutable_remove();
  remove.set_key(key);
  remove.set_end(end);
}

}  // namespace minlex::etcd
