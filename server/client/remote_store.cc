#include "minlex/remote_store.h"

#include <random>

#include "minlex/v1/store.pb.h"
#include "server/client/calls.h"

namespace minlex {
namespace {

using detail::call;
using detail::Channel;
using detail::expect;

// The largest piece of a file. A server with a lower limit on messages gets smaller ones.
constexpr std::size_t kUploadPieceBytes = 2 << 20;

std::string random_token() {
  std::random_device device;
  std::string token;
  for (int part = 0; part < 4; ++part) token += std::to_string(device()) + '-';
  return token;
}

template <typename Request>
Request request_about(std::string_view name, const WriteTerms& terms) {
  if (!is_well_formed_utf8(terms.request_id))
    throw CallError(StatusCode::kInvalidArgument, "a request id must be UTF-8; use a UUID");
  Request request;
  request.set_dictionary(detail::checked_name(name, StatusCode::kInvalidArgument));
  request.set_request_id(terms.request_id.empty() ? random_token() : std::string(terms.request_id));
  if (!terms.if_unchanged_since) return request;
  if constexpr (requires { request.has_if_unchanged_since(); }) {
    request.set_if_unchanged_since(*terms.if_unchanged_since);
    return request;
  } else {
    throw CallError(StatusCode::kInvalidArgument,
                    "a new dictionary has no revision to be unchanged since");
  }
}

WriteResult commit(Channel& channel, const char* method,
                   const google::protobuf::MessageLite& request) {
  const auto response = call<v1::WriteResponse>(channel, method, request, "Store");
  return {response.revision(), response.added(), response.removed(), response.repeated()};
}

// A file that fits one message goes in the request, so that a load balancer cannot part the two.
template <typename Request>
WriteResult commit_with_file(Channel& channel, const char* method, Request request,
                             const Dictionary& file) {
  const std::span bytes(reinterpret_cast<const char*>(file.bytes().data()), file.bytes().size());
  try {
    if (bytes.size() < 2 * kUploadPieceBytes) {
      request.set_file(bytes.data(), bytes.size());
      return commit(channel, method, request);
    }
  } catch (const CallError& error) {
    if (error.status() != StatusCode::kResourceExhausted) throw;
  }
  v1::UploadRequest upload;
  upload.set_upload_id(random_token());
  detail::in_parts(
      bytes,
      [&](std::span<const char> piece) {
        upload.set_offset(piece.data() - bytes.data());
        upload.set_data(piece.data(), piece.size());
        call<v1::UploadResponse>(channel, "Upload", upload, "Store");
      },
      kUploadPieceBytes);
  request.set_upload_id(upload.upload_id());
  return commit(channel, method, request);
}

}  // namespace

RemoteStore::RemoteStore(const Client& client) : channel_(detail::channel_of(client)) {}

WriteResult RemoteStore::write(std::string_view name, const WriteBatch& batch,
                               const WriteTerms& terms) const {
  auto request = request_about<v1::WriteRequest>(name, terms);
  for (const std::string_view word : batch.add) request.add_add(std::string(word));
  for (const std::string_view word : batch.remove) request.add_remove(std::string(word));
  for (const WordEntry& entry : batch.entries) {
    v1::WordEntry& sent = *request.add_entries();
    sent.set_word(std::string(entry.word));
    sent.set_add_weight(entry.add_weight);
    if (entry.weight) sent.set_weight(*entry.weight);
    if (entry.value) sent.set_value(std::string(*entry.value));
  }
  return commit(*channel_, "Write", request);
}

WriteResult RemoteStore::create(std::string_view name, const DictionaryTraits& traits,
                                const WriteTerms& terms) const {
  auto request = request_about<v1::CreateRequest>(name, terms);
  request.set_ids(traits.ids);
  request.set_weights(traits.weights);
  request.set_values(traits.values);
  request.set_raw(traits.raw);
  return commit(*channel_, "Create", request);
}

WriteResult RemoteStore::create(std::string_view name, const Dictionary& file,
                                const WriteTerms& terms) const {
  return commit_with_file(*channel_, "Create", request_about<v1::CreateRequest>(name, terms), file);
}

WriteResult RemoteStore::replace(std::string_view name, const Dictionary& file,
                                 EarlierWrites earlier, const WriteTerms& terms) const {
  auto request = request_about<v1::ReplaceRequest>(name, terms);
  request.set_discard_writes(earlier == EarlierWrites::kDiscard);
  return commit_with_file(*channel_, "Replace", request, file);
}

WriteResult RemoteStore::drop(std::string_view name, const WriteTerms& terms) const {
  return commit(*channel_, "Drop", request_about<v1::DropRequest>(name, terms));
}

DictionarySnapshot RemoteStore::snapshot(std::string_view name, std::uint64_t min_revision) const {
  auto request = detail::Target{detail::checked_name(name, StatusCode::kNotFound), min_revision}
                     .new_message<v1::DownloadRequest>();
  std::vector<std::byte> bytes;
  for (std::uint64_t revision = 0;; request.set_offset(bytes.size())) {
    const auto piece = call<v1::DownloadResponse>(*channel_, "Download", request);
    expect(!piece.data().empty());
    const auto data = std::as_bytes(std::span(piece.data()));
    bytes.insert(bytes.end(), data.begin(), data.end());
    revision = std::max(revision, piece.revision());
    if (bytes.size() >= piece.bytes()) return {Dictionary::from_bytes(std::move(bytes)), revision};
    request.set_checksum(piece.checksum());
  }
}

}  // namespace minlex
