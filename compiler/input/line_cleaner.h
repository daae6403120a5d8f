#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "minlex/word_list.h"

namespace minlex {

// Turns a line of any text into words: checks it, splits it at Unicode's own line ends, trims and
// normalizes. Its errors do not name the line.
class LineCleaner {
 public:
  LineCleaner(const InputOptions& options, bool has_hyphenation_marks)
      : allows_tabs_(options.as_words),
        allows_controls_(options.as_queries),
        has_hyphenation_marks_(has_hyphenation_marks) {}

  // Takes the next word off `line`. It is padded as `line` is, and valid until the next call.
  std::optional<std::string_view> take_word(std::string_view& line);

 private:
  void refuse_controls(std::string_view word) const;

  bool allows_tabs_;
  bool allows_controls_;
  bool has_hyphenation_marks_;
  std::string normalized_;
  std::string padded_;
};

}  // namespace minlex
