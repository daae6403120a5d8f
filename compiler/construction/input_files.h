#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "compiler/input/internal/block_reader.h"
#include "compiler/input/internal/parse_block.h"
#include "minlex/compile.h"

namespace minlex {

// Reads several word lists as one, and reports the progress.
class InputFiles final : public LineSource {
 public:
  // Throws at once if a file is missing. The arguments must outlive this object.
  InputFiles(const std::vector<std::string>& paths, const InputOptions& options,
             const ProgressCallback& on_progress);

  const InputOptions& options() const noexcept override { return options_; }
  bool next(LineBlock& block) override;
  // Returns the fraction of all bytes that has been read, or 0 if the total is not known.
  double share_read() const noexcept;

  template <typename OnWord>
  void for_each_word(const OnWord& on_word) {
    for (LineBlock block; next(block);) parse_block(block, options_, on_word);
  }

 private:
  const std::vector<std::string>& paths_;
  const InputOptions& options_;
  const ProgressCallback& on_progress_;
  std::size_t next_path_ = 0;
  std::optional<BlockReader> reader_;
  std::uint64_t finished_bytes_ = 0;
  std::uint64_t total_bytes_ = 0;  // 0 when some input is a stream.
};

}  // namespace minlex
