#include "minlex/word_list.h"

#include "compiler/input/internal/parse_block.h"

namespace minlex {

void read_word_list(const std::string& path, const InputOptions& options,
                    const std::function<void(std::string_view word)>& on_word,
                    const std::function<void()>& on_pause) {
  BlockReader reader(path, options, on_pause != nullptr);
  for (LineBlock block; reader.next(block);) {
    parse_block(block, options, on_word);
    if (on_pause) on_pause();
  }
}

}  // namespace minlex
