#include "minlex/scanner.h"

#include <algorithm>

#include "base/text/internal/nfc_segments.h"
#include "runtime/search/scan/window_scan.h"

namespace minlex {
namespace {

// Returns a place, at or before `wanted`, up to which the text can be scanned although more
// follows. The text after it cannot change how the text before it is normalized, or where its words
// end.
std::size_t safe_end(std::string_view text, std::size_t wanted) {
  constexpr std::size_t kLookahead = kScanContextBytes + 4;
  const std::size_t far_enough = text.size() - std::min(text.size(), kLookahead);
  // The end of a line needs no lookahead, so a stream's lines are answered as they come.
  if (wanted > far_enough) {
    const std::size_t line_end = text.substr(far_enough, wanted - far_enough).rfind('\n');
    if (line_end != std::string_view::npos) return far_enough + line_end + 1;
  }
  return far_enough == 0 ? 0 : start_of_segment(text, std::min(wanted, far_enough));
}

// Returns how far it got. Windows bound the memory for a prepared text and keep it in the cache.
template <typename Stepper>
std::size_t scan_windows(WindowScan<Stepper> scan, const ScanRequest& request,
                         const OccurrenceSink& sink) {
  const std::string_view text = request.text;
  std::size_t window = std::size_t{64} << 10U;
  for (std::size_t at = request.from_offset;;) {
    const bool has_all_text = text.size() - at <= window;
    const bool is_last = has_all_text && !request.has_more_text;
    const std::size_t end =
        is_last ? text.size() : std::max(at, safe_end(text, std::min(at + window, text.size())));
    at = scan.run(at, end, !is_last);
    if (sink.is_stopped()) return at;
    if (end - at > kMaxOccurrenceBytes) refuse_long_occurrence();
    if (has_all_text) return at;
    if (end - at > window / 4) window *= 2;
  }
}

}  // namespace

Scanner::Scanner(const Dictionary& dictionary)
    : dictionary_(dictionary), filter_(std::make_shared<detail::LazyStartFilter>()) {}

ScanResult Scanner::scan(const ScanRequest& request, Budget* work) const {
  if (request.from_offset > request.text.size())
    throw Error(ErrorCode::kInvalidArgument, "from_offset is past the end of the text");
  const std::size_t bytes = request.text.size() - request.from_offset;
  const Folding folding = folding_for(dictionary_, request.options);
  // The filter knows the words only as they are stored.
  const detail::StartFilter& filter =
      folding.is_active() ? detail::kEveryStart : filter_->for_text(dictionary_, bytes);
  OccurrenceSink sink(dictionary_, request);
  ScanWork counted(work);
  const auto scan_with = [&](auto stepper) {
    return scan_windows(WindowScan(dictionary_, request, stepper, filter, sink, counted), request,
                        sink);
  };
  const std::size_t scanned_to = folding.is_active()
                                     ? scan_with(FoldedTrie(dictionary_, folding, counted))
                                     : scan_with(ExactStepper(dictionary_));
  return {sink.count(), scanned_to, sink.is_stopped()};
}

}  // namespace minlex
