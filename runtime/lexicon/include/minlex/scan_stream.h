#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "minlex/lexicon.h"

namespace minlex {

// Scans a text of any size that arrives in pieces. It finds what one scan of the whole text would,
// wherever the pieces are cut, and its offsets count from the start of the first piece. It keeps
// only the end of the text that is still undecided.
class MINLEX_EXPORT ScanStream {
 public:
  // The lexicon must outlive the stream. `settings` must leave its `text`, `from_offset` and
  // `has_more_text` unset.
  ScanStream(const Lexicon& lexicon, ScanRequest settings);

  // Returns false once `on_batch` has stopped the scan.
  bool add(std::string_view piece);
  // Scans the rest, after the last piece.
  void finish();

  // Returns the count, and how far the scan has come, for all the pieces so far.
  const ScanResult& result() const noexcept { return result_; }

 private:
  void scan(bool has_more_text);

  const Lexicon* lexicon_;
  ScanRequest settings_;
  ScanResult result_;
  std::string text_;
  std::uint64_t text_start_ = 0;  // The offset of `text_` in the whole text.
  std::size_t unseen_ = 0;        // The bytes that were added since the last scan.
  std::vector<Occurrence> shifted_;
};

}  // namespace minlex
