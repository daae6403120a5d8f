#include "server/client/remote_scan.h"

#include <algorithm>
#include <vector>

#include "server/client/calls.h"

namespace minlex::detail {
namespace {

v1::ScanRequest message_for(const Target& dictionary, const ScanRequest& request) {
  auto message = dictionary.new_message<v1::ScanRequest>();
  message.set_overlapping(request.options.overlapping);
  message.set_whole_words(request.options.whole_words);
  message.set_ignore_case(request.options.ignore_case);
  message.set_ignore_accents(request.options.ignore_accents);
  message.set_count_only(!request.on_batch);
  message.set_ids(request.wants_ids && request.on_batch);
  message.set_values(request.wants_values && request.on_batch);
  return message;
}

// `piece` is the part of the text that the page is about. Returns what `on_batch` does.
bool deliver_page(const v1::ScanResponse& page, std::string_view piece,
                  const ScanRequest& request) {
  if (page.occurrences().empty() || !request.on_batch) return true;
  const auto piece_start = static_cast<std::uint64_t>(piece.data() - request.text.data());
  std::vector<Occurrence> occurrences;
  std::vector<std::uint64_t> ids;
  std::vector<std::string_view> values;
  for (const v1::Occurrence& found : page.occurrences()) {
    expect(found.start() < found.end() && found.end() <= piece.size());
    occurrences.push_back({piece_start + found.start(), piece_start + found.end(), found.word()});
    if (request.wants_ids) ids.push_back(found.id());
    if (request.wants_values) values.emplace_back(found.value());
  }
  return request.on_batch({occurrences, ids, values});
}

}  // namespace

// Each page needs its text sent again, so pieces are small. A piece grows if a word spans it, and
// shrinks if the server refuses it, but once it has grown, a refusal is final.
ScanResult scan_remotely(Channel& channel, const Target& dictionary, const ScanRequest& request) {
  if (request.from_offset > request.text.size())
    throw Error(ErrorCode::kInvalidArgument, "from_offset is past the end of the text");
  v1::ScanRequest message = message_for(dictionary, request);
  ScanResult result{.scanned_to = request.from_offset};
  std::size_t size = std::size_t{64} << 10U;
  for (bool may_shrink = true;;) {
    const std::size_t context = std::min<std::size_t>(result.scanned_to, kScanContextBytes);
    const std::string_view piece = request.text.substr(result.scanned_to - context, context + size);
    const bool is_last = piece.end() == request.text.end();
    message.set_text(std::string(piece));
    message.set_from_offset(context);
    message.set_has_more_text(request.has_more_text || !is_last);
    v1::ScanResponse page;
    try {
      page = call<v1::ScanResponse>(channel, "Scan", message);
    } catch (const CallError& error) {
      if (error.status() != StatusCode::kResourceExhausted || !may_shrink ||
          size <= 2 * kScanContextBytes)
        throw;
      size /= 2;
      continue;
    }
    expect(page.next_offset() >= context + (page.truncated() ? 1 : 0) &&
           page.next_offset() <= piece.size());
    result.count += page.count();
    result.scanned_to += page.next_offset() - context;
    result.is_stopped = !deliver_page(page, piece, request);
    if (result.is_stopped || (is_last && !page.truncated())) return result;
    if (page.next_offset() == context) {
      size *= 2;
      may_shrink = false;
    }
  }
}

}  // namespace minlex::detail
