// The call that sends a dictionary's file, a piece at a time.

#include "minlex/v1/lookup.pb.h"
#include "server/live/live.h"
#include "server/service/handlers.h"

namespace minlex::server::handlers {
namespace {

Reply piece_of(const Dictionary& file, std::uint64_t offset, std::uint64_t size,
               std::optional<std::uint64_t> revision = {}) {
  const std::string_view bytes = store::as_text(file.bytes());
  if (offset > bytes.size())
    throw CallError(StatusCode::kInvalidArgument, "the offset is past the end of the file");
  v1::DownloadResponse response;
  response.set_data(std::string(bytes.substr(offset, size)));
  response.set_bytes(bytes.size());
  response.set_checksum(checksum_text(file.info()));
  if (revision) response.set_revision(*revision);
  return {response.SerializeAsString()};
}

}  // namespace

Reply download(const Context& context, std::string_view bytes) {
  const auto request = parse<v1::DownloadRequest>(bytes);
  const Served served = context.served(request.dictionary(), request.min_revision());
  const std::uint64_t size = std::max<std::uint64_t>(context.call_limits().page_bytes, 1);
  Live* const live = context.snapshot.live;
  if (request.checksum().empty() && request.offset() != 0)
    throw CallError(StatusCode::kInvalidArgument,
                    "with an offset, give the first reply's checksum");
  if (request.checksum().empty() && live != nullptr) {
    return {.later = live->errand([live, size, name = request.dictionary()] {
      const DictionarySnapshot merged = live->engine().ledger().merge(name);
      if (merged.file.info().bytes > size) live->transfers().keep_download(merged.file);
      return piece_of(merged.file, 0, size, merged.revision);
    })};
  }

  context.budget.spend(size / 64);
  const Dictionary& file = served.file();
  if (request.checksum().empty() || request.checksum() == checksum_text(file.info()))
    return piece_of(file, request.offset(), size);
  if (const auto kept =
          live != nullptr ? live->transfers().download(request.checksum()) : std::nullopt)
    return piece_of(*kept, request.offset(), size);
  throw CallError(StatusCode::kAborted,
                  "this server does not have that file now; start the download again, and ask one "
                  "server for all of it");
}

}  // namespace minlex::server::handlers
