#include "minlex/scan_stream.h"

#include <algorithm>
#include <utility>

namespace minlex {

ScanStream::ScanStream(const Lexicon& lexicon, ScanRequest settings)
    : lexicon_(&lexicon), settings_(std::move(settings)) {
  if (!settings_.text.empty() || settings_.from_offset != 0 || settings_.has_more_text)
    throw Error(ErrorCode::kInvalidArgument, "a ScanStream takes its text through add()");
}

// Each scan reads the undecided text again. So while that is long, small pieces are collected
// first.
bool ScanStream::add(std::string_view piece) {
  if (result_.is_stopped) return false;
  text_ += piece;
  unseen_ += piece.size();
  if (text_.size() <= 4 * kScanContextBytes || unseen_ >= text_.size() / 8) scan(true);
  return !result_.is_stopped;
}

void ScanStream::finish() {
  if (!result_.is_stopped) scan(false);
}

void ScanStream::scan(bool has_more_text) {
  ScanRequest request = settings_;
  request.text = text_;
  request.from_offset = result_.scanned_to - text_start_;
  request.has_more_text = has_more_text;
  if (settings_.on_batch && text_start_ != 0) {
    request.on_batch = [&](const OccurrenceBatch& batch) {
      shifted_.assign(batch.occurrences.begin(), batch.occurrences.end());
      for (Occurrence& found : shifted_)
        found = {found.start + text_start_, found.end + text_start_, found.word};
      return settings_.on_batch({shifted_, batch.ids, batch.values});
    };
  }
  const ScanResult scanned = lexicon_->scan(request);
  result_ = {result_.count + scanned.count, text_start_ + scanned.scanned_to, scanned.is_stopped};
  const std::size_t unneeded =
      scanned.scanned_to - std::min<std::size_t>(scanned.scanned_to, kScanContextBytes);
  text_.erase(0, unneeded);
  text_start_ += unneeded;
  unseen_ = 0;
}

}  // namespace minlex
