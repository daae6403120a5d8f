#include "server/live/transfers.h"

#include <fmt/format.h>

#include <algorithm>

#include "minlex/status.h"
#include "minlex/store.h"
#include "server/catalog/snapshot.h"
#include "store/internal/entry.h"

namespace minlex::server {
namespace {

constexpr std::chrono::minutes kTransferPatience{1};
constexpr std::size_t kMostUploads = 64;
constexpr std::size_t kMostDownloads = 8;

[[noreturn]] void refuse_lost_upload(const std::string& id) {
  throw CallError(StatusCode::kFailedPrecondition,
                  fmt::format("this server lacks pieces of the upload {}; send them all to one "
                              "server, in order, and less than a minute apart",
                              quote(id)));
}

}  // namespace

std::uint64_t Transfers::add_piece(const std::string& id, std::uint64_t offset,
                                   std::string_view piece) {
  if (id.empty() || id.size() > store::kMaxRequestIdBytes)
    throw CallError(StatusCode::kInvalidArgument, "an upload_id has 1 to 256 bytes; use a UUID");
  const std::scoped_lock lock(uploads_mutex_);
  const auto found = uploads_.find(id);
  const std::string_view known =
      found == uploads_.end() ? std::string_view() : *found->second.bytes;
  if (offset > known.size()) refuse_lost_upload(id);
  if (!known.empty() && known.substr(offset).starts_with(piece)) return known.size();
  if (offset != known.size() || (found != uploads_.end() && found->second.has_ended)) {
    throw CallError(
        StatusCode::kInvalidArgument,
        fmt::format("the upload {} has other bytes there; give each file its own upload_id",
                    quote(id)));
  }
  make_room(id, offset + piece.size());
  Upload& upload = uploads_[id];
  upload.last_use = Clock::now();
  return upload.bytes->append(piece).size();
}

void Transfers::make_room(const std::string& id, std::uint64_t bytes) {
  if (bytes > most_bytes_) {
    throw Error(
        ErrorCode::kLimit,
        fmt::format("an upload has at most {} bytes; keep the words in several dictionaries",
                    most_bytes_));
  }
  const auto has_room = [&] {
    std::uint64_t total = bytes;
    for (const auto& [other, upload] : uploads_) total += other == id ? 0 : upload.bytes->size();
    return total <= most_bytes_ && (uploads_.size() < kMostUploads || uploads_.contains(id));
  };
  if (!has_room()) std::erase_if(uploads_, [](const auto& one) { return one.second.has_ended; });
  if (!has_room())
    throw StoreError(StoreFault::kBusy, "too many files are being uploaded; try again");
}

std::shared_ptr<const std::string> Transfers::upload(const std::string& id) {
  const std::scoped_lock lock(uploads_mutex_);
  const auto found = uploads_.find(id);
  if (found == uploads_.end()) refuse_lost_upload(id);
  found->second.has_ended = true;
  found->second.last_use = Clock::now();
  return found->second.bytes;
}

void Transfers::keep_download(const Dictionary& file) {
  const std::scoped_lock lock(downloads_mutex_);
  downloads_.insert_or_assign(checksum_text(file.info()), Download{file, Clock::now()});
  if (downloads_.size() <= kMostDownloads) return;
  downloads_.erase(std::ranges::min_element(downloads_, {},
                                            [](const auto& one) { return one.second.last_use; }));
}

std::optional<Dictionary> Transfers::download(const std::string& checksum) {
  const std::scoped_lock lock(downloads_mutex_);
  const auto found = downloads_.find(checksum);
  if (found == downloads_.end()) return std::nullopt;
  found->second.last_use = Clock::now();
  return found->second.file;
}

void Transfers::drop_idle(Clock::time_point now) {
  const auto is_idle = [&](const auto& one) {
    return one.second.last_use + kTransferPatience < now;
  };
  const std::scoped_lock lock(uploads_mutex_, downloads_mutex_);
  std::erase_if(uploads_, is_idle);
  std::erase_if(downloads_, is_idle);
}

}  // namespace minlex::server
