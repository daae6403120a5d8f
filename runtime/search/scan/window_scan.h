#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "base/text/internal/word_boundaries.h"
#include "runtime/internal/set_bits.h"
#include "runtime/internal/short_words.h"
#include "runtime/search/scan/folded_trie.h"
#include "runtime/search/scan/occurrence_sink.h"
#include "runtime/search/scan/prepared_text.h"
#include "runtime/search/scan/start_filter.h"
#include "runtime/search/scan/walker.h"

namespace minlex {

// Scans one window of a text after another.
//
// A scan starts a walk through the automaton at every position. Unlike Aho and Corasick's, it needs
// no failure links, so it runs on the file as it is. Its walks are also independent of each other,
// so a whole block of them can advance together: a StartFilter picks the block's positions, and
// find_short_words() follows them for their first bytes. A Walker takes the few that go further,
// those near the window's end, and all of them if the text is folded.
template <typename Stepper>
class WindowScan {
 public:
  // All the arguments must outlive this object.
  WindowScan(const Dictionary& dictionary, const ScanRequest& request, Stepper& stepper,
             const detail::StartFilter& filter, OccurrenceSink& sink, ScanWork& work)
      : dictionary_(dictionary),
        whole_text_(request.text),
        options_(request.options),
        stepper_(stepper),
        filter_(filter),
        sink_(sink),
        work_(work),
        prepared_(dictionary.info().is_nfc_text, folding_for(dictionary, options_)),
        walker_(stepper, work) {}

  // Scans the text from `from` to `to`, and returns how far it got. That is short of `to` if the
  // sink stopped it, or if more text follows and a word may go on into it.
  std::size_t run(std::size_t from, std::size_t to, bool has_more_text) {
    window_start_ = from;
    has_more_text_ = has_more_text;
    prepared_.assign(whole_text_.substr(from, to - from));
    text_ = prepared_.bytes();
    walker_.reset(text_);
    starts_.resize(std::min(text_.size(), kBlock) + 8);
    lengths_.resize(starts_.size());
    next_start_ = 0;
    while (next_start_ < text_.size() && scan_block()) {
    }
    sink_.flush();
    while (!prepared_.can_start(next_start_)) ++next_start_;
    return offset_of(next_start_);
  }

 private:
  static constexpr bool kFolds = std::is_same_v<Stepper, FoldedTrie>;
  static constexpr std::size_t kBlock = 8192;

  std::size_t offset_of(std::size_t place) const noexcept {
    return window_start_ + prepared_.origin(place);
  }

  // This and the scan functions below advance `next_start_`, and return whether the scan can go on.
  bool scan_block() {
    const std::size_t first = next_start_;
    const std::size_t left = text_.size() - first;
    const bool is_tail = left <= kShortWordBytes;
    const std::size_t size = is_tail ? left : std::min(kBlock, left - kShortWordBytes);
    work_.earn(size);
    std::span<std::uint32_t> starts(starts_.data(), size);
    if (is_tail) {
      std::iota(starts.begin(), starts.end(), 0);
    } else {
      starts = starts.first(
          filter_.find_starts(&text_[first], size, options_.whole_words, starts.data()));
    }
    // Where nearly all walks are long, as in a run of one letter, the kernel would be wasted.
    const bool runs_kernel = !kFolds && !is_tail && std::exchange(long_walks_, 0) < kBlock * 3 / 4;
    if (runs_kernel) find_short_words(dictionary_, &text_[first], starts, lengths_.data());

    const bool is_plain = runs_kernel && !options_.whole_words && prepared_.keeps_offsets();
    while (!starts.empty()) {
      if (is_plain)
        starts = starts.subspan(options_.overlapping ? take_all_short(first, starts)
                                                     : take_longest_short(first, starts));
      if (!starts.empty() && !sink_.is_full()) {
        if (!scan_start(first + starts.front(),
                        runs_kernel ? lengths_[starts.front()] : kMayBeLonger, runs_kernel))
          return false;
        starts = starts.subspan(1);
      }
      if (!flush_if_full()) return false;
    }
    next_start_ = std::max(next_start_, first + size);
    return true;
  }

  // These two do what scan_start() would, but faster, for some of the first starts that have only
  // short words. They return how many they took.
  std::size_t take_all_short(std::size_t first, std::span<const std::uint32_t> starts) {
    constexpr std::size_t kMostStarts = 256;
    // Each entry is a start above a length of 8 bits.
    // NOLINTNEXTLINE(*-member-init): it is written before it is read.
    std::array<std::uint32_t, (kMostStarts * kShortWordBytes) + 8> found;
    const std::uint32_t* const all_lengths = lengths_.data();
    std::uint32_t* end = found.data();
    std::size_t taken = 0;
    for (const std::uint32_t start : starts.first(std::min(starts.size(), kMostStarts))) {
      std::uint32_t lengths = all_lengths[start];
      if (lengths >= kMayBeLonger) break;
      std::uint32_t entry = (start << 8U) + 1;
      end = write_set_bits(static_cast<std::uint8_t>(lengths), entry, end);
      while ((lengths >>= 8U) != 0)
        end = write_set_bits(static_cast<std::uint8_t>(lengths), entry += 8, end);
      ++taken;
    }
    const auto count = static_cast<std::size_t>(end - found.data());
    if (taken != 0) next_start_ = first + starts[taken - 1] + 1;
    if (sink_.only_counts()) {
      sink_.count_more(count);
      return taken;
    }
    const std::size_t offset = window_start_ + first;
    const char* const text = &text_[first];
    Occurrence* out = sink_.extend(count);
    for (const std::uint32_t entry : std::span(found).first(count)) {
      const std::size_t start = entry >> 8U;
      const std::size_t length = entry & 0xFFU;
      *out++ = {offset + start, offset + start + length, {text + start, length}};
    }
    return taken;
  }

  std::size_t take_longest_short(std::size_t first, std::span<const std::uint32_t> starts) {
    std::size_t taken = 0;
    for (; taken < starts.size() && !sink_.is_full(); ++taken) {
      const std::size_t start = first + starts[taken];
      const std::uint32_t lengths = lengths_[starts[taken]];
      if (start < next_start_ || lengths == 0) continue;
      if (lengths >= kMayBeLonger) break;
      add({0, static_cast<std::size_t>(std::bit_width(lengths))}, start);
    }
    return taken;
  }

  // `lengths` is what find_short_words() gave if `is_known`, and otherwise kMayBeLonger.
  bool scan_start(std::size_t start, std::uint32_t lengths, bool is_known) {
    if (start < next_start_ || lengths == 0 || !prepared_.can_start(start)) return true;
    if (options_.whole_words && !is_boundary(start)) return true;
    next_start_ = start;
    std::span<const WalkStop> ends;
    if (lengths >= kMayBeLonger) {
      const WalkResult walk = walker_.walk_from(start, is_known);
      long_walks_ += walker_.was_last_walk_long() ? 1 : 0;
      if (walk.has_reached_end && has_more_text_) return false;
      ends = walk.word_ends;
      work_.spend(options_.overlapping ? ends.size() : 0);
    } else {
      std::size_t count = 0;
      for (; lengths != 0; lengths &= lengths - 1)
        short_ends_[count++].length = 1 + static_cast<std::size_t>(std::countr_zero(lengths));
      ends = {short_ends_.data(), count};
    }
    next_start_ = start + 1;
    options_.overlapping ? add_all(ends, start) : add_longest(ends, start);
    return true;
  }

  void add_all(std::span<const WalkStop> ends, std::size_t start) {
    for (const WalkStop& end : ends) {
      if (is_allowed_end(start + end.length)) add(end, start);
    }
  }

  void add_longest(std::span<const WalkStop> ends, std::size_t start) {
    for (; !ends.empty(); ends = ends.first(ends.size() - 1)) {
      if (is_allowed_end(start + ends.back().length)) return add(ends.back(), start);
      work_.spend(1);
    }
  }

  bool is_boundary(std::size_t place) const {
    return is_word_boundary(whole_text_, offset_of(place), kScanContextBytes);
  }
  bool is_allowed_end(std::size_t place) const {
    return options_.whole_words ? prepared_.can_start(place) && is_boundary(place)
                                : prepared_.can_end(place);
  }

  void add(const WalkStop& stop, std::size_t start) {
    const std::size_t from = offset_of(start);
    const std::size_t to = offset_of(start + stop.length);
    if (!options_.overlapping) next_start_ = start + stop.length;
    if constexpr (!kFolds) {
      *sink_.extend(1) = {from, to, text_.substr(start, stop.length)};
    } else if (options_.overlapping) {
      for (const std::string_view word : stepper_.words_at(stop.state))
        *sink_.extend(1) = {from, to, word};
    } else if (sink_.only_counts()) {
      sink_.count_more(1);
    } else {
      *sink_.extend(1) = {from, to,
                          closest_spelling(dictionary_, stepper_.words_at(stop.state),
                                           whole_text_.substr(from, to - from))};
    }
  }

  bool flush_if_full() {
    if (sink_.is_full()) sink_.flush();
    if constexpr (kFolds) {
      if (stepper_.is_full()) {
        sink_.flush();
        stepper_.clear();
        walker_.reset(text_);
      }
    }
    return !sink_.is_stopped();
  }

  const Dictionary& dictionary_;
  std::string_view whole_text_;
  ScanOptions options_;
  Stepper& stepper_;
  const detail::StartFilter& filter_;
  OccurrenceSink& sink_;
  ScanWork& work_;
  PreparedText prepared_;
  Walker<Stepper> walker_;

  std::size_t window_start_ = 0;
  bool has_more_text_ = false;
  std::string_view text_;       // The prepared window.
  std::size_t next_start_ = 0;  // In `text_`. Every occurrence that starts earlier has been added.
  std::size_t long_walks_ = 0;  // In the last block.
  std::vector<std::uint32_t> starts_;
  std::vector<std::uint32_t> lengths_;
  std::array<WalkStop, kShortWordBytes> short_ends_{};
};

}  // namespace minlex
