#include "compiler/sort/word_block.h"

#include <atomic>
#include <cstring>
#include <exception>
#include <mutex>

#include "base/system/internal/threads.h"
#include "compiler/sort/word_record.h"

namespace minlex {
namespace {

// Returns a block of the words that `produce` passes to its callback. The words must be padded.
template <typename Produce>
WordBlock collect_records(std::size_t expected_bytes, const Produce& produce) {
  WordBlock block;
  GrowingArray<char>& records = block.records;
  records.resize(expected_bytes + (2 * kPadding));
  std::size_t end = 0;
  std::size_t count = 0;
  produce([&](std::string_view word) {
    const std::size_t needed = end + kMaxLengthBytes + word.size() + kPadding;
    if (needed > records.size()) [[unlikely]]
      records.resize(needed);
    if (count++ % WordBlock::kSampleStride == 0) {
      block.samples.push_back(static_cast<std::uint32_t>(end));
    }
    end = static_cast<std::size_t>(write_record(word, &records[end]) - records.data());
  });
  std::memset(&records[end], 0, kPadding);
  records.resize(end);
  block.word_count = count;
  return block;
}

// Parses the lines into a front-coded run if their words are in byte order, and otherwise into
// records.
WordBlock parse_words(const LineBlock& lines, const InputOptions& options, RunEncoder& encoder) {
  WordBlock block = collect_records(
      lines.text.size(), [&](const auto& on_word) { parse_block(lines, options, on_word); });
  std::string_view word;
  const char* record = block.records.data();
  encoder.clear();
  for (std::size_t i = 0; i < block.word_count; ++i) {
    word = read_record(record);
    if (!encoder.add(word)) return block;
    record = word.data() + word.size();
  }
  return {.word_count = block.word_count, .run = encoder.finish(), .last_word = std::string(word)};
}

}  // namespace

void WordBlock::expand() {
  if (!is_sorted()) return;
  std::size_t bytes = 0;
  run.for_each(
      [&](std::size_t common, std::string_view rest) { bytes += 1 + common + rest.size(); });
  std::vector<char> word(kMaxWordBytes + kPadding);
  *this = collect_records(bytes, [&](const auto& on_word) {
    run.for_each([&](std::size_t common, std::string_view rest) {
      std::ranges::copy(rest, &word[common]);
      on_word(std::string_view(word.data(), common + rest.size()));
    });
  });
}

WordBatch read_word_blocks(LineSource& input, unsigned threads, std::uint64_t bytes) {
  std::mutex reading;
  std::size_t blocks_read = 0;
  std::uint64_t bytes_read = 0;
  bool is_last = false;
  std::mutex storing;
  std::vector<WordBlock> blocks;
  std::exception_ptr failure;
  std::size_t failed_block = SIZE_MAX;
  std::atomic<bool> stop = false;

  run_on_threads(threads, [&](unsigned /*thread*/) {
    std::size_t index = 0;
    std::unique_lock reading_lock(reading, std::defer_lock);
    try {
      RunEncoder encoder;
      for (LineBlock lines;;) {
        reading_lock.lock();
        index = blocks_read++;
        if (stop || is_last || bytes_read > bytes) return;
        is_last = !input.next(lines);
        if (is_last) return;
        bytes_read += lines.text.size();
        reading_lock.unlock();
        WordBlock block = parse_words(lines, input.options(), encoder);
        const std::scoped_lock lock(storing);
        if (blocks.size() <= index) blocks.resize(index + 1);
        blocks[index] = std::move(block);
      }
    } catch (...) {
      stop = true;
      const std::scoped_lock lock(storing);
      if (index < failed_block) failure = std::current_exception();
      failed_block = std::min(index, failed_block);
    }
  });
  if (failure) std::rethrow_exception(failure);
  std::erase_if(blocks, [](const WordBlock& block) { return block.word_count == 0; });
  return {std::move(blocks), is_last};
}

}  // namespace minlex
